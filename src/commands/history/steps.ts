import { disown, isThenable } from '../../support/arguments/kinds.js';
import { NO_CHANGE } from './no-change.js';

/**
 * Work that is written once, for callers that wait and callers that cannot. It yields whatever the
 * user's code returned, and is resumed with that value once it has settled.
 */
export type Steps<Result = void> = Generator<unknown, Result, unknown>;

type Resume = <Result>(advance: () => Result) => Result;

/**
 * Runs `steps` synchronously up to the first promise, and from there on returns a promise.
 * `around` wraps each synchronous stretch.
 */
export function runSteps<Result>(
  steps: Steps<Result>,
  around: Resume = (advance) => advance(),
): Result | Promise<Result> {
  function runUpToPromise(
    resume: () => IteratorResult<unknown, Result>,
  ): IteratorResult<unknown, Result> {
    return around(() => {
      let state = resume();
      while (!state.done && !isThenable(state.value)) state = steps.next(state.value);
      return state;
    });
  }

  async function finish(state: IteratorResult<unknown, Result>): Promise<Result> {
    while (!state.done) {
      state = await Promise.resolve(state.value).then(
        (value) => runUpToPromise(() => steps.next(value)),
        (error) => runUpToPromise(() => steps.throw(error)),
      );
    }
    return state.value;
  }

  const state = runUpToPromise(() => steps.next());
  return state.done ? state.value : finish(state);
}

/** Runs `steps` synchronously. A promise counts as the failure that `refusal` makes. */
export function runStepsSync<Result>(steps: Steps<Result>, refusal: () => Error): Result {
  let state = steps.next();
  while (!state.done) {
    const { value } = state;
    if (isThenable(value)) disown(value);
    state = isThenable(value) ? steps.throw(refusal()) : steps.next(value);
  }
  return state.value;
}

const failedRollbacks = /* @__PURE__ */ new WeakSet<object>();

/** Whether this error has left the document in a state that no history knows. */
export function isFailedRollback(error: unknown): boolean {
  return failedRollbacks.has(error as object);
}

/** Takes back all of `done`, last first, and gives the errors in doing so. */
export function* takeBackAll<Part>(
  done: readonly Part[],
  takeBack: (part: Part) => unknown,
): Steps<unknown[]> {
  const errors: unknown[] = [];
  for (const part of [...done].reverse()) {
    try {
      yield takeBack(part);
    } catch (error) {
      errors.push(error);
    }
  }
  return errors;
}

/** Takes back `done`, and throws `error` together with any errors in doing so. */
export function* rollBack<Part>(
  error: unknown,
  done: readonly Part[],
  takeBack: (part: Part) => unknown,
): Steps<never> {
  const errors = yield* takeBackAll(done, takeBack);
  if (errors.length === 0) throw error;
  const both = new AggregateError(
    [error, ...errors],
    'A command failed, and so did rolling it back.',
  );
  failedRollbacks.add(both);
  throw both;
}

/** Applies every part, or none: a failure takes back those before it. Returns those that changed anything. */
export function* allOrNone<Part>(
  parts: readonly Part[],
  apply: (part: Part) => unknown,
  takeBack: (part: Part) => unknown,
): Steps<Part[]> {
  const applied: Part[] = [];
  try {
    for (const part of parts) if ((yield apply(part)) !== NO_CHANGE) applied.push(part);
  } catch (error) {
    yield* rollBack(error, applied, takeBack);
  }
  return applied;
}
