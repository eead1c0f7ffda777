import { isThenable } from '../../../support/arguments/kinds.js';
import { describe, describeFunction } from '../../../support/errors/describe.js';
import type { PendingWork } from '../../../support/host/other-copies.js';

/** Whose call it is, for a message: some words, and then a name or a function. */
export type CallSource = readonly [words: string, subject: unknown];

/** The calls of one callback that have returned a promise which has not settled. */
export class Work implements PendingWork {
  readonly #calls = new Map<Promise<unknown>, CallSource>();

  /** Names the oldest call. */
  get title(): string {
    const [words, subject] = this.#calls.values().next().value ?? ['The work of', 'a callback'];
    const name = typeof subject === 'function' ? describeFunction(subject) : describe(subject);
    return `${words} ${name}`;
  }

  /**
   * Takes a call's result, and gives what to pass on in its place. Watching a promise marks it as
   * handled, so a new one is passed on, whose rejection is not.
   */
  track(result: unknown, ...source: CallSource): unknown {
    if (!isThenable(result)) return result;
    const promise = Promise.resolve(result);
    const end = (): boolean => this.#calls.delete(call);
    const call: Promise<unknown> = promise.then(end, end);
    this.#calls.set(call, source);
    return promise.then();
  }

  /** Resolves when the calls under way have settled, either way. */
  async finished(): Promise<void> {
    // A call may be on the stack now, or about to begin: a `once` ends just before its call.
    await undefined;
    await Promise.all(this.#calls.keys());
  }
}
