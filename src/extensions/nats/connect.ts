import type { CommandSet, UnknownCommands } from '../../commands/map/types';
import type { EventMap, UnknownEvents } from '../../events/event-map';
import type { SignalView } from '../../events/types';
import { real } from '../../core/handles/anchor';
import type { Scope } from '../../core/lifetime/scope';
import { SessionLink } from '../remote/sessions/link';
import { openSide } from '../remote/sessions/side-handle';
import type { LinkOptions } from '../remote/types';
import { CallingSide } from './calling/calling-side';
import { type NatsConnectionLike, toConnection } from './connection/client';
import { subjectsFor } from './options';
import type { NatsLink, NatsLinkOptions } from './types';

class ServiceLink extends SessionLink {
  readonly #side: CallingSide;

  constructor(scope: Scope, side: CallingSide) {
    super(scope, side);
    this.#side = side;
  }

  get interrupted(): SignalView {
    return real(this).#side.interrupted.view;
  }
}

/**
 * Links to the servers of `name`. Each call runs on at most one of them. The connection stays yours
 * to close.
 *
 * @example
 * ```ts
 * const link = connectNats<Commands, Events>(connection, 'photos');
 * await link.execute('resize', 'cat.jpg', 640);
 * ```
 */
export function connectNats<
  // The sentence is for the compiler's error.
  Commands extends CommandSet<Commands> | 'For a CommandMap, write CommandsOf<typeof commands>' =
    UnknownCommands,
  Events extends EventMap<Events> = UnknownEvents,
>(
  connection: NatsConnectionLike,
  name: string,
  options: NatsLinkOptions = {},
): NatsLink<Commands, Events> {
  const [client, subjects] = [toConnection(connection), subjectsFor(name, options)];
  if ((options as LinkOptions).commands ?? (options as LinkOptions).events)
    throw new TypeError('A link on NATS offers nothing. Give commands and events to serveNats.');
  const opened = openSide(options, (onEnd) => new CallingSide(client, subjects, options, onEnd));
  return new ServiceLink(...opened) as unknown as NatsLink<Commands, Events>;
}
