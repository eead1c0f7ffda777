// The dispatches that keep their listeners' results. They allocate, and are never compiled.
import { isThenable } from '../../../support/arguments/kinds.js';
import { labelOfRelay } from '../../../support/functions/relay.js';
import { asyncIterable, hasAsyncIterators } from '../../../support/host/async-iterator.js';
import { logError } from '../../../support/host/host.js';
import type { Entry } from './entry.js';
import { failIn, raiseFrom, stops } from './failures.js';
import { AsyncNesting } from './async-nesting.js';
import { promiseOf, sureOfRunaway } from './awaited-runaway.js';
import type { ListenerList } from './listener-list.js';
import { enter, nesting, Runaway } from './nesting.js';
import { packFirst } from './packed.js';
import { STOP } from './stop.js';
import type { Reporter } from './types.js';
import { type Outcomes, walk } from './walk.js';

/** One dispatch, which may be spread over several ticks. */
class Gathering implements Outcomes {
  readonly returnValues: unknown[] = [];
  readonly errors: unknown[] = [];
  readonly audience: Entry[];
  completed = true;
  readonly #list: Reporter;
  readonly #args: unknown[];
  #depth = nesting.depth;
  #asyncNesting: AsyncNesting | undefined;

  constructor(list: Reporter, args: unknown[], entries: Entry[]) {
    this.#list = list;
    this.#args = args;
    this.audience = entries;
  }

  /** For a dispatch that is to go on after an await. The result knows how deep it is, and must be finished. */
  goAsync(): AsyncNesting {
    return (this.#asyncNesting = new AsyncNesting());
  }

  callRange(from = 0, end = this.audience.length): void {
    const asyncNesting = this.#asyncNesting;
    const outer = enter();
    this.#depth = asyncNesting ? asyncNesting.resume() : outer;
    nesting.depth = this.#depth + 1;
    try {
      const args = this.#args;
      const first = packFirst(args);
      if (!walk(this.#list, this.audience, from, end, args.length, first, args[1], args[2], this)) {
        this.completed = false;
      }
    } finally {
      nesting.depth = outer;
      asyncNesting?.suspend();
    }
  }

  gatherFrom(entry: Entry): unknown {
    const args = this.#args;
    // A `next` or a stream only listens in, and has no answer to give.
    const { key } = entry;
    const answers = typeof key !== 'function' || labelOfRelay(key) === undefined;
    const result = entry.invoke(args.length, packFirst(args), args[1], args[2]);
    if (answers && result !== STOP) this.returnValues.push(result);
    return result;
  }

  resolved(value: unknown): void {
    if (value === STOP) this.completed = false;
  }

  rejected(error: unknown): void {
    if (failIn(this.#list, error, this.errors, this.#depth, this.#args[0])) this.completed = false;
  }

  /** Throws what the listeners threw. False if the dispatch ended early. */
  finish(): boolean {
    // Under `bail` only the first error is thrown. Listeners that had started may have failed too.
    // The error of runaway recursion already holds the others.
    if (this.#list.policy?.bail && !this.errors.some((error) => error instanceof Runaway))
      for (const later of this.errors.splice(1)) logError(later);
    raiseFrom(this.#list, this.errors, this.#args[0]);
    return this.completed;
  }
}

/** Dispatches synchronously and returns what the listeners returned, up to a STOP. */
export function collect(list: ListenerList, args: unknown[], entries = list.snapshot()): unknown[] {
  const dispatch = new Gathering(list, args, entries);
  dispatch.callRange();
  for (const result of dispatch.returnValues) stops(result, list, args[0]);
  dispatch.finish();
  return dispatch.returnValues;
}

/** Awaits each listener before it calls the next. */
export function emitInTurn(list: ListenerList, args: unknown[]): Promise<boolean> {
  return sureOfRunaway(list, args, inTurn(list, args));
}

/** Calls all the listeners, and then awaits them all. */
export function emitTogether(list: ListenerList, args: unknown[]): Promise<boolean> {
  return sureOfRunaway(
    list,
    args,
    promiseOf(() => together(list, args)),
  );
}

async function inTurn(list: ListenerList, args: unknown[]): Promise<boolean> {
  const dispatch = new Gathering(list, args, list.snapshot());
  const asyncNesting = dispatch.goAsync();
  for (let index = 0; index < dispatch.audience.length && dispatch.completed; index++) {
    dispatch.callRange(index, index + 1);
    try {
      dispatch.resolved(await dispatch.returnValues.pop());
    } catch (error) {
      dispatch.rejected(error);
    }
  }
  asyncNesting.finish();
  return dispatch.finish();
}

function together(list: ListenerList, args: unknown[]): Promise<boolean> {
  const dispatch = new Gathering(list, args, list.snapshot());
  dispatch.callRange();
  const results = dispatch.returnValues.map((result) =>
    Promise.resolve(result).then(
      (value) => dispatch.resolved(value),
      (error) => dispatch.rejected(error),
    ),
  );
  return Promise.all(results).then(() => dispatch.finish());
}

// Whoever asks for each result hears of an error too, whatever the emitter's own policy.
const TO_THE_CALLER: Reporter = { policy: { bail: true } };

/** Calls the next listener each time that it is asked for a result, and passes over `skipped`. */
export function emitOnRequest(
  list: ListenerList,
  args: unknown[],
  skipped?: symbol,
): IterableIterator<unknown> & AsyncIterable<unknown> {
  const dispatch = new Gathering(TO_THE_CALLER, args, list.snapshot());
  const results = resultsOf(dispatch, skipped);
  return asyncIterable(results, () => awaiting(results, dispatch.goAsync()));
}

function* resultsOf(dispatch: Gathering, skipped: symbol | undefined): Generator<unknown, void> {
  for (let index = 0; index < dispatch.audience.length && dispatch.completed; index++) {
    dispatch.callRange(index, index + 1);
    for (const result of dispatch.returnValues.splice(0)) {
      if (skipped !== undefined && result === skipped) continue;
      // With no `Symbol.asyncIterator`, a `for await` reads this iterator too.
      const isAwaited = !hasAsyncIterators() && isThenable(result);
      yield isAwaited
        ? Promise.resolve(result).then((value) => (dispatch.resolved(value), value))
        : result;
    }
  }
  dispatch.finish();
}

/** For `for await`, under which a promise of STOP ends the dispatch as well. */
async function* awaiting(
  results: Generator<unknown, void>,
  asyncNesting: AsyncNesting,
): AsyncGenerator<unknown, void> {
  try {
    for (let next = results.next(); !next.done; next = results.next()) {
      const result: unknown = await next.value;
      if (result === STOP) return;
      yield result;
    }
  } finally {
    // Under Babel's loose mode, `for of` would not do this.
    results.return();
    asyncNesting.finish();
  }
}
