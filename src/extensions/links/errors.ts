import { recogniseAcrossCopies } from '../../support/errors/across-copies.js';

/**
 * The link has ended, so the call has no answer. Its `cause` says why.
 *
 * @example
 * ```ts
 * if (error instanceof LinkClosedError) restartWorker(error.cause);
 * ```
 */
export class LinkClosedError extends Error {
  override readonly name = 'LinkClosedError';
}

/**
 * The other side has too many calls waiting, and has not run this one.
 *
 * @example
 * ```ts
 * if (error instanceof LinkBusyError) tryAgainLater();
 * ```
 */
export class LinkBusyError extends Error {
  override readonly name = 'LinkBusyError';
}

/**
 * Stands in for an error whose class only the other side has. It has that error's `name`.
 *
 * @example
 * ```ts
 * if (error instanceof RemoteError && error.name === 'QuotaError') console.log(error.code);
 * ```
 */
export class RemoteError extends Error {
  override readonly name: string = 'RemoteError';
  declare readonly code?: unknown;
  declare readonly errors?: readonly unknown[];
}

/**
 * The call reached no server, so it has not run, and is safe to make again.
 *
 * @example
 * ```ts
 * if (error instanceof UnreachableError) tryAgainLater();
 * ```
 */
export class UnreachableError extends Error {
  override readonly name = 'UnreachableError';
}

/**
 * The call was sent, and then its connection or its server was lost. It may have run, or not.
 *
 * @example
 * ```ts
 * if (error instanceof OutcomeUnknownError) await checkWhetherItWasDone();
 * ```
 */
export class OutcomeUnknownError extends Error {
  override readonly name = 'OutcomeUnknownError';
}

recogniseAcrossCopies({
  LinkClosedError,
  LinkBusyError,
  RemoteError,
  UnreachableError,
  OutcomeUnknownError,
});
