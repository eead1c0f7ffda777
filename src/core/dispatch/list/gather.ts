// The dispatches that keep their listeners' results. They allocate, and are never compiled.
import type { Entry } from './entry.js';
import { fail, raise, stops } from './failures.js';
import type { ListenerList } from './listener-list.js';
import { enter, nesting } from './nesting.js';
import { pack } from './packed.js';
import { STOP } from './stop.js';
import { type Outcomes, walk } from './walk.js';

/** One dispatch, which may be spread over several ticks. */
class Gathering implements Outcomes {
  readonly returnValues: unknown[] = [];
  readonly errors: unknown[] = [];
  readonly audience: Entry[];
  completed = true;
  readonly #list: ListenerList;
  readonly #args: unknown[];
  readonly #depth = nesting.depth;

  constructor(list: ListenerList, args: unknown[], entries = list.snapshot()) {
    this.#list = list;
    this.#args = args;
    this.audience = entries;
  }

  callRange(from = 0, end = this.audience.length): void {
    const { audience } = this;
    const outer = enter();
    // After an await the call stack is empty, yet the dispatch is as deeply nested as when it began.
    nesting.depth = this.#depth + 1;
    try {
      if (!walk(this.#list, audience, from, end, ...pack(this.#args), this)) {
        this.completed = false;
      }
    } finally {
      nesting.depth = outer;
    }
  }

  resolved(value: unknown): void {
    if (value === STOP) this.completed = false;
  }

  rejected(error: unknown): void {
    const { onError, name = this.#args[0] } = this.#list;
    if (fail(error, this.errors, this.#depth, onError, name)) this.completed = false;
  }

  /** Throws what the listeners threw. False if the dispatch ended early. */
  finish(): boolean {
    raise(this.errors);
    return this.completed;
  }
}

/** Dispatches synchronously and returns what the listeners returned, up to a STOP. */
export function collect(list: ListenerList, args: unknown[], entries?: Entry[]): unknown[] {
  const dispatch = new Gathering(list, args, entries);
  dispatch.callRange();
  for (const result of dispatch.returnValues) stops(result, list, args[0]);
  dispatch.finish();
  return dispatch.returnValues;
}

/** Awaits each listener before it calls the next. */
export async function emitInTurn(list: ListenerList, args: unknown[]): Promise<boolean> {
  const dispatch = new Gathering(list, args);
  for (let index = 0; index < dispatch.audience.length && dispatch.completed; index++) {
    dispatch.callRange(index, index + 1);
    try {
      dispatch.resolved(await dispatch.returnValues.pop());
    } catch (error) {
      dispatch.rejected(error);
    }
  }
  return dispatch.finish();
}

/** Calls all the listeners, and then awaits them all. */
export async function emitTogether(list: ListenerList, args: unknown[]): Promise<boolean> {
  const dispatch = new Gathering(list, args);
  dispatch.callRange();
  await Promise.all(
    dispatch.returnValues.map((result) =>
      Promise.resolve(result).then(
        (value) => dispatch.resolved(value),
        (error) => dispatch.rejected(error),
      ),
    ),
  );
  return dispatch.finish();
}
