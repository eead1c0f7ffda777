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

  constructor(registration: Registration, context: unknown) {
    this.#registration = registration;
    this.#context = context;
  }

  runSync(signal: AbortSignal | undefined): TrialResult {
    let outcome: Outcome;
    do outcome = attemptSync(this.#registration, this.#context, ++this.#attempts);
    while (this.#mayRetry(outcome, signal));
    return this.resultOf(outcome);
  }

  async run(signal: AbortSignal | undefined): Promise<TrialResult> {
    for (;;) {
      const outcome = await attemptAsync(
        this.#registration,
        this.#context,
        ++this.#attempts,
        signal,
      );
      if (!this.#mayRetry(outcome, signal)) return this.resultOf(outcome);
      if (outcome.status === 'failed' || this.#failure?.status !== 'failed')
        this.#failure = outcome;
      await wait(this.#registration.retryDelay, signal);
      if (signal?.aborted) return this.resultOf(cancelled(signal));
      if (!this.#mayRetry(outcome, signal)) return this.resultOf(outcome);
    }
  }

  /** The result if it ends now. One that is cut short still tells why the attempts before it failed. */
  resultOf(outcome: Outcome): TrialResult {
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
}
