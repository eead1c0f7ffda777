import { afterMessages } from '../../../support/host/next-turn.js';
import type { Connection } from './client.js';

/**
 * Resolves with whether the broker has read all that was sent before, once its refusals have been
 * heard too. Those come through the stream of statuses, which is slower than the answer to a flush.
 */
export async function confirm(connection: Connection): Promise<boolean> {
  try {
    await connection.flush();
    await new Promise<void>((resolve) => afterMessages(resolve));
    return true;
  } catch {
    return false;
  }
}
