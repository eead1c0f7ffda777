import { isThenable } from '../../support/arguments/kinds.js';
import { type Failure, watchPromise } from '../../support/functions/watch-promise.js';
import { logError, now } from '../../support/host/host.js';
import type { CallEnd, CallTracer, TracedCall } from './types.js';

type Ended = (end: CallEnd) => unknown;

// While a tracer's own code runs, what that calls is not traced. Otherwise one that logs through an
// emitter would trace itself without end.
let isInTracer = false;

/**
 * Makes a call inside the tracers from `at` on. Whatever they do, `callback` is called once, and its outcome
 * is passed on. It takes few frames of the stack, since dispatches nest 500 deep.
 */
export function callThrough(
  tracers: readonly CallTracer[],
  at: number,
  call: TracedCall,
  callback: () => unknown,
): unknown {
  const tracer = tracers[at];
  if (tracer === undefined || isInTracer) return callback();
  let result: unknown;
  let thrown: Failure | undefined;
  let end: CallEnd | undefined;
  let ended: Ended | undefined;
  let hasRun = false;
  let startedAt: number | undefined;

  function run(onEnd?: Ended): void {
    if (hasRun) return;
    hasRun = true;
    ended = onEnd;
    // A tracer that has awaited something first finds the call made.
    if (startedAt === undefined) begin();
    else tell(ended, end);
  }

  function begin(): void {
    const wasInTracer = isInTracer;
    startedAt = now();
    isInTracer = false;
    try {
      result = callThrough(tracers, at + 1, call, callback);
      if (isThenable(result)) result = watchPromise(result, finish);
      else finish();
    } catch (error) {
      finish((thrown = { error }));
    } finally {
      isInTracer = wasInTracer;
    }
  }

  function finish(failure?: Failure): void {
    const durationMs = now() - (startedAt as number);
    end = failure ? { ok: false, error: failure.error, durationMs } : { ok: true, durationMs };
    tell(ended, end);
  }

  guarded(tracer, call, run);
  if (startedAt === undefined) begin();
  if (thrown) throw thrown.error;
  return result;
}

function tell(ended: Ended | undefined, end: CallEnd | undefined): void {
  if (ended && end) guarded(ended, end);
}

/** Runs code of a tracer's, whose errors go to the console. */
function guarded<Args extends unknown[]>(step: (...args: Args) => unknown, ...args: Args): void {
  const wasInTracer = isInTracer;
  isInTracer = true;
  try {
    const result = step(...args);
    if (isThenable(result)) result.then(undefined, logError);
  } catch (error) {
    logError(error);
  } finally {
    isInTracer = wasInTracer;
  }
}
