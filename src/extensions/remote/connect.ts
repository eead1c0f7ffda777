import type { UnknownCommands } from '../../commands/map/types.js';
import type { EventMap, UnknownEvents } from '../../events/event-map.js';
import { checkOptions } from '../links/options.js';
import { SessionLink } from '../links/side/link-handle.js';
import { checkTransport } from './sessions/live-targets.js';
import { Session } from './sessions/session.js';
import { openSide } from '../links/side/side-handle.js';
import type { Link, LinkOptions, Transport, RemoteCommands } from '../links/types.js';

/**
 * Joins this side to another thread, frame or process. `options` says what this side offers, and the
 * type arguments what the other does.
 *
 * @example
 * ```ts
 * connect(port(parentPort), { commands, events }); // in the worker
 * const link = connect<Commands, Events>(port(worker)); // in the main thread
 * ```
 */
export function connect<
  Commands extends RemoteCommands<Commands> = UnknownCommands,
  Events extends EventMap<Events> = UnknownEvents,
>(transport: Transport, options: LinkOptions = {}): Link<Commands, Events> {
  checkTransport(transport);
  checkOptions(options);
  const opened = openSide(options, (onEnd) => new Session(transport, options, onEnd));
  return new SessionLink(...opened) as unknown as Link<Commands, Events>;
}
