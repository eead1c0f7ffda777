// One call of a callback, awaited or not.
import { isThenable } from '../support/arguments/kinds.js';
import { LazyAbort, reasonOf } from '../support/host/abort.js';
import { logError, now, timeoutError } from '../support/host/host.js';
import { explainFailure, isReport } from './explain.js';
import type { Registration } from './registration.js';
import type { CallbackCall, Outcome } from './types.js';
import { wait } from './wait.js';

export const CANNOT_AWAIT = 'returned a promise, which runSync cannot await; use run';

function start(
  { callback }: Registration,
  context: unknown,
  attempt: number,
  abort: LazyAbort,
): Outcome | Promise<Outcome> {
  const call: CallbackCall<unknown> = {
    context,
    attempt,
    get signal() {
      return abort.signal;
    },
  };
  try {
    const value = callback(call);
    // The promise never rejects, so a rejection that comes after a timeout is not unhandled.
    return isThenable(value) ? Promise.resolve(value).then(returned, threw) : returned(value);
  } catch (error) {
    return threw(error);
  }
}

/** The attempt's outcome is settled, so what a host throws for an abort listener must not undo it. */
export function interrupt(abort: LazyAbort, reason?: unknown): void {
  try {
    abort.abort(reason);
  } catch (error) {
    logError(error);
  }
}

function returned(value: unknown): Outcome {
  if (value === false) return { status: 'failed', value, reason: 'returned false' };
  if (isReport(value) && !value.ok)
    return { status: 'failed', value, reason: explainFailure(value) };
  return value === undefined ? { status: 'passed' } : { status: 'passed', value };
}

function threw(error: unknown): Outcome {
  return { status: 'failed', error };
}

export function cancelled(signal: AbortSignal): Outcome {
  return { status: 'cancelled', error: reasonOf(signal), reason: 'the run was cancelled' };
}

export function attemptSync(registration: Registration, context: unknown, number: number): Outcome {
  const abort = new LazyAbort();
  const outcome = start(registration, context, number, abort);
  if (!isThenable(outcome)) return outcome as Outcome;
  interrupt(abort);
  return { status: 'failed', reason: CANNOT_AWAIT };
}

/** It gives the outcome itself if the callback has finished already. */
export function attemptAsync(
  registration: Registration,
  context: unknown,
  number: number,
  signal: AbortSignal | undefined,
): Outcome | Promise<Outcome> {
  const abort = new LazyAbort();
  const { timeout } = registration;
  const deadline = now() + timeout;
  const started = start(registration, context, number, abort);
  if (!isThenable(started)) return started;

  return wait(deadline - now(), signal, started as Promise<Outcome>).then((outcome) => {
    if (outcome) return outcome;
    const reason = `took more than ${timeout} ms`;
    const interrupted: Outcome = signal?.aborted
      ? cancelled(signal)
      : { status: 'timed-out', reason, error: timeoutError(reason) };
    interrupt(abort, interrupted.error);
    return interrupted;
  });
}
