import { checkArray } from '../../../support/arguments/checks';
import type { EventDispatcherView } from '../../../events/dispatcher-view';
import { real } from '../../../core/handles/anchor';
import type { Scope } from '../../../core/lifetime/scope';
import type { LinkClosedError } from '../errors';
import type { EventClient } from '../events/event-client';
import type { CallOptions } from '../types';
import type { WireName } from '../wire/messages';
import type { Side } from './side';
import { SideHandle } from './side-handle';

const NO_OPTIONS: CallOptions = {};

interface CallingSession extends Side {
  readonly eventClient: EventClient;
  readonly pending: number;
  call(name: WireName, args: unknown[], options: CallOptions): Promise<unknown>;
}

/** The user's handle to a side that calls and listens. */
export class SessionLink extends SideHandle {
  readonly #session: CallingSession;

  constructor(scope: Scope, session: CallingSession) {
    super(scope, session);
    this.#session = session;
  }

  get events(): EventDispatcherView {
    return real(this).#session.eventClient.view;
  }

  get ready(): Promise<void> {
    return real(this).#session.ready;
  }

  get closed(): Promise<LinkClosedError> {
    return real(this).#session.closed;
  }

  get pending(): number {
    return real(this).#session.pending;
  }

  execute(name: WireName, ...args: unknown[]): Promise<unknown> {
    return real(this).#session.call(name, args, NO_OPTIONS);
  }

  call(name: WireName, args: readonly unknown[], options = NO_OPTIONS): Promise<unknown> {
    const session = real(this).#session;
    try {
      checkArray('args', args);
    } catch (error) {
      return Promise.reject(error);
    }
    return session.call(name, [...args], options);
  }
}
