import { real } from '../../../core/handles/anchor.js';
import type { Scope } from '../../../core/lifetime/scope.js';
import type { EventDispatcherView } from '../../../events/dispatcher-view.js';
import { checkArray } from '../../../support/arguments/checks.js';
import type { LinkClosedError } from '../errors.js';
import type { EventClient } from '../events/event-client.js';
import type { CallOptions } from '../types.js';
import type { WireName } from '../wire/messages.js';
import type { Side } from './side.js';
import { SideHandle } from './side-handle.js';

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
