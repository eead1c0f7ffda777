import type { UnknownCommands } from '../../commands/map/types.js';
import { real } from '../../core/handles/anchor.js';
import type { Scope } from '../../core/lifetime/scope.js';
import type { EventMap, UnknownEvents } from '../../events/event-map.js';
import type { SignalView } from '../../events/types.js';
import { SessionLink } from '../links/side/link-handle.js';
import { openSide } from '../links/side/side-handle.js';
import type { LinkOptions, RemoteCommands } from '../links/types.js';
import { CallingSide } from './calling/calling-side.js';
import { type NatsConnectionLike, toConnection } from './connection/client.js';
import { subjectsFor } from './options.js';
import type { NatsLink, NatsLinkOptions } from './types.js';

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
  Commands extends RemoteCommands<Commands> = UnknownCommands,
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
