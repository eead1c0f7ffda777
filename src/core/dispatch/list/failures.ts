import { isThenable } from '../../../support/arguments/kinds.js';
import { describe } from '../../../support/errors/describe.js';
import { throwAll, unbundle } from '../../../support/errors/throw-all.js';
import { hasStackFor } from '../../../support/host/stack.js';
import { Runaway, startUnwinding } from './nesting.js';
import { STOP } from './stop.js';
import type { ErrorHandler, Reporter } from './types.js';

/**
 * Hands a listener's error to `onError`, or keeps it in `errors` for `raise`. `depth` is the number
 * of dispatches around this one. Returns whether the dispatch must end.
 */
export function fail(
  error: unknown,
  errors: unknown[],
  depth: number,
  onError?: ErrorHandler,
  name?: unknown,
): boolean {
  error = runawayIfOverflow(error, depth);
  const runaway = error instanceof Runaway && error;
  if (!onError || (runaway && depth > 0)) errors.push(error);
  else if (!runaway || !runaway.reports++) {
    try {
      onError(error, name);
    } catch (handlerError) {
      return fail(handlerError, errors, depth) || !!runaway;
    }
  }
  return !!runaway;
}

/** As `fail`, by the policy of a list. */
export function failIn(
  { name, policy }: Reporter,
  error: unknown,
  errors: unknown[],
  depth: number,
  firstArgument: unknown,
): boolean {
  return fail(error, errors, depth, policy?.onError, name ?? firstArgument) || !!policy?.bail;
}

/** Listeners with deep stacks of their own reach the engine's limit before ours. */
export function runawayIfOverflow(error: unknown, depth: number): unknown {
  // With only a few dispatches on the stack, or much of it still free, an overflow is one listener's own fault.
  const isRunaway = depth > 4 && isStackOverflow(error) && !hasStackFor(3000);
  return isRunaway ? startUnwinding({ cause: error }) : error;
}

// No regular expression here: V8 ends the process if it must compile one on a nearly full stack.
function isStackOverflow(error: unknown): boolean {
  const message = error instanceof Error ? String(error.message) : '';
  return message.startsWith('Maximum call stack') || message.startsWith('too much recursion');
}

/** Whether a listener's result ends the dispatch. A promise has its rejection sent to `onError`. */
export function stops(result: unknown, list: Reporter, firstArgument?: unknown): boolean {
  const onError = list.policy?.onError;
  if (onError && isThenable(result)) reportRejection(result, onError, list.name ?? firstArgument);
  return result === STOP;
}

function reportRejection(result: PromiseLike<unknown>, onError: ErrorHandler, name: unknown): void {
  result.then(undefined, (error) => {
    const errors: unknown[] = [];
    fail(error, errors, 0, onError, name);
    raise(errors);
  });
}

/** Throws what `fail` kept. A Runaway goes on as itself, and carries the others along. */
export function raise(errors: unknown[], throwers?: string): void {
  const runaway = errors.find((error) => error instanceof Runaway);
  runaway?.errors.push(...errors.filter((error) => error !== runaway));
  throwAll(runaway ? [runaway] : errors, throwers);
}

/** As `raise`, for the listeners of one list. If several threw, the message names their event. */
export function raiseFrom(
  { name, policy }: Reporter,
  errors: unknown[],
  firstArgument: unknown,
): void {
  if (errors.length < 2) raise(errors);
  else if (policy?.callsMethods) raise(errors, `implementers of ${describe(firstArgument)}`);
  else raise(errors, name === undefined ? 'listeners' : `listeners of ${describe(name)}`);
}

/** As `raise`, for what several dispatches threw: their AggregateErrors become one. */
export function raiseMerged(errors: unknown[]): void {
  raise(errors.length > 1 ? errors.flatMap(unbundle) : errors);
}
