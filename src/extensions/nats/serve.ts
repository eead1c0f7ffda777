import { openSide, SideHandle } from '../links/side/side-handle.js';
import { type NatsConnectionLike, toConnection } from './connection/client.js';
import { subjectsFor } from './options.js';
import { ServingSide } from './serving/serving-side.js';
import type { NatsService, NatsServiceOptions } from './types.js';

/** A class of its own, for the name that it is printed by. */
class Service extends SideHandle {}

/**
 * Becomes one of the servers of `name`, and resolves once the broker knows. The connection stays
 * yours to close.
 *
 * @example
 * ```ts
 * const service = await serveNats(connection, 'photos', { commands, events, concurrency: 8 });
 * ```
 */
export async function serveNats(
  connection: NatsConnectionLike,
  name: string,
  options: NatsServiceOptions = {},
): Promise<NatsService> {
  const [client, subjects] = [toConnection(connection), subjectsFor(name, options)];
  const [scope, side] = openSide(
    options,
    (onEnd) => new ServingSide(client, subjects, options, onEnd),
  );
  try {
    await side.ready;
  } catch (error) {
    // As with any subscription, one whose owner has ended is handed back disposed.
    if (!options.scope?.disposed && !options.signal?.aborted) throw error;
  }
  return new Service(scope, side) as unknown as NatsService;
}
