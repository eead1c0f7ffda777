import { refuse } from '../arguments/checks';
import type { CommandSet, UnknownCommands } from '../commands/map/types';
import type { EventMap, UnknownEvents } from '../events/event-map';
import { checkOptions } from './options';
import { SessionLink } from './sessions/link';
import { Session } from './sessions/session';
import { openSide } from './sessions/side-handle';
import type { Link, LinkOptions, Transport } from './types';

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
  Commands extends CommandSet<Commands> = UnknownCommands,
  Events extends EventMap<Events> = UnknownEvents,
>(transport: Transport, options: LinkOptions = {}): Link<Commands, Events> {
  if (typeof transport?.open !== 'function' || typeof transport.send !== 'function') {
    refuse('transport', 'the result of port, childProcess or frame', transport);
  }
  checkOptions(options);
  const opened = openSide(options, (onEnd) => new Session(transport, options, onEnd));
  return new SessionLink(...opened) as unknown as Link<Commands, Events>;
}
