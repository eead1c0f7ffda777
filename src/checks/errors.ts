import { recogniseAcrossCopies } from '../support/errors/across-copies.js';
import { explainFailure, isCriticalFailure } from './explain.js';
import type { CallbackReport } from './types.js';

/**
 * `register` was given a name that is taken.
 *
 * @example
 * ```ts
 * if (error instanceof DuplicateCallbackError) console.log(error.message);
 * ```
 */
export class DuplicateCallbackError extends Error {
  override readonly name = 'DuplicateCallbackError';
}

/**
 * A run did not start, because of an unknown name or a cycle, or because a strict manager refused it.
 *
 * @example
 * ```ts
 * await checks.run().catch((error) => error instanceof CallbackPlanError);
 * ```
 */
export class CallbackPlanError extends Error {
  override readonly name = 'CallbackPlanError';
}

/**
 * Thrown by `throwIfFailed`; `errors` holds the errors of the critical callbacks.
 *
 * @example
 * ```ts
 * if (error instanceof CallbacksFailedError) console.log(formatReport(error.report));
 * ```
 */
export class CallbacksFailedError extends Error {
  override readonly name = 'CallbacksFailedError';
  /** It is not enumerable, so that a log of the error does not hold what the passing callbacks returned. */
  declare readonly report: CallbackReport;
  readonly errors: readonly unknown[];

  constructor(report: CallbackReport) {
    super(explainFailure(report));
    const failures = report.results.filter(isCriticalFailure);
    Object.defineProperty(this, 'report', { value: report, writable: true, configurable: true });
    this.errors = failures.filter((result) => 'error' in result).map(({ error }) => error);
  }
}

recogniseAcrossCopies({ DuplicateCallbackError, CallbackPlanError, CallbacksFailedError });
