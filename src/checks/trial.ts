import type { Lifetime } from '../core/lifetime/lifetime.js';
import { checkDelay } from '../support/arguments/checks.js';
import { isThenable } from '../support/arguments/kinds.js';
import { now } from '../support/host/host.js';
import { attemptAsync, attemptSync, cancelled } from './attempt.js';
import { explain } from './explain.js';
import type { Registration } from './registration.js';
import type { Outcome, TrialResult } from './types.js';
import { wait } from './wait.js';

/** The attempts of one callback, up to the first that passes or the last that it is allowed. */
export class Trial {
  readonly #registration: Registration;
  readonly #context: unknown;
  readonly #startedAt = now();
  #attempts = 0;
  // The last failure of the callback's own, or else its last timeout.
  #failure: Outcome | undefined;
  // The outcome of the last attempt, from the moment that it is known until a retry is decided on.
  #latest: Outcome | undefined;

  constructor(registration: Registration, context: unknown) {
    this.#registration = registration;
    this.#context = context;
  }

  runSync(signal: AbortSignal | undefined): TrialResult {
    for (;;) {
      const outcome = attemptSync(this.#registration, this.#context, ++this.#attempts);
      const next = this.#mayRetry(outcome, signal) ? this.#delayAfter(outcome) : outcome;
      if (typeof next !== 'number') return this.#resultOf(next);
    }
  }

  /** No retry starts once `retryWindow` has ended. */
  async run(signal: AbortSignal | undefined, retryWindow?: Lifetime): Promise<TrialResult> {
    const mayRetry = (outcome: Outcome): boolean =>
      retryWindow?.active !== false && this.#mayRetry(outcome, signal);
    let windowClosed: Promise<void> | undefined;
    for (;;) {
      const started = attemptAsync(this.#registration, this.#context, ++this.#attempts, signal);
      if (!isThenable(started)) this.#latest = started;
      const outcome = await started;
      const next = mayRetry(outcome) ? this.#delayAfter(outcome) : outcome;
      if (typeof next !== 'number') return this.#resultOf((this.#latest = next));
      this.#latest = undefined;
      if (outcome.status === 'failed' || this.#failure?.status !== 'failed')
        this.#failure = outcome;
      windowClosed ??= retryWindow && endOf(retryWindow);
      // Its `retryDelay` may have removed it.
      const { lifetime, delays } = this.#registration;
      if (lifetime.active) await wait(next, signal, windowClosed, delays);
      if (signal?.aborted) return this.#resultOf(cancelled(signal));
      if (!mayRetry(outcome)) return this.#resultOf(outcome);
    }
  }

  /** Whether a failure is its last word, since it has had all its retries. */
  get isExhausted(): boolean {
    return this.#attempts > this.#registration.retries;
  }

  /** The result for a run that waits no longer. An attempt that has finished is not cancelled. */
  resultOnAbort(signal: AbortSignal): TrialResult {
    return this.#resultOf(this.#latest ?? cancelled(signal));
  }

  /** The result if it ends now. One that is cut short still tells why the attempts before it failed. */
  #resultOf(outcome: Outcome): TrialResult {
    const failure = this.#failure;
    const result = { attempts: this.#attempts, durationMs: now() - this.#startedAt, ...outcome };
    const isCutShort = outcome.status === 'cancelled' || outcome.status === 'timed-out';
    if (!isCutShort || !failure || failure.status === outcome.status) return result;
    return {
      ...result,
      ...('error' in failure && { error: failure.error }),
      reason: `${outcome.reason}; the last failure: ${explain(failure)}`,
    };
  }

  #mayRetry({ status }: Outcome, signal: AbortSignal | undefined): boolean {
    const { retries, lifetime } = this.#registration;
    const wanted = lifetime.running && !signal?.aborted;
    return (status === 'failed' || status === 'timed-out') && this.#attempts <= retries && wanted;
  }

  /** The milliseconds until the next attempt, or the outcome if there is to be none. */
  #delayAfter(outcome: Outcome): number | Outcome {
    const { retryDelay } = this.#registration;
    if (typeof retryDelay === 'number') return retryDelay;
    try {
      const delay = retryDelay(this.#attempts, outcome.error);
      if (delay === false) return outcome;
      checkDelay('Unless it is false, the result of retryDelay', delay);
      return delay;
    } catch (second) {
      const errors = 'error' in outcome ? [outcome.error, second] : [second];
      const message = `The attempt failed (${explain(outcome)}), and so did retryDelay.`;
      return { status: 'failed', error: new AggregateError(errors, message) };
    }
  }
}

function endOf(lifetime: Lifetime): Promise<void> {
  return new Promise((resolve) => lifetime.watch(({ active }) => active || resolve()));
}
