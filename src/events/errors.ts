import { recogniseAcrossCopies } from '../support/errors/across-copies.js';

/**
 * Rejects `next` when its emitter is cleared, or its scope ends, before an emit.
 *
 * @example
 * ```ts
 * await ready.next().catch((error) => error instanceof ClearedError);
 * ```
 */
export class ClearedError extends Error {
  override readonly name = 'ClearedError';
}

/**
 * Ends a stream whose reader fell more than `limit` emits behind.
 *
 * @example
 * ```ts
 * if (error instanceof StreamOverflowError) resync();
 * ```
 */
export class StreamOverflowError extends RangeError {
  override readonly name = 'StreamOverflowError';
}

recogniseAcrossCopies({ ClearedError, StreamOverflowError });
