import { throwAfter } from '../../support/errors/throw-all.js';
import { runSteps, type Steps } from './steps.js';

/** Runs operations one at a time, in call order. A transaction has a lane inside its parent's. */
export class Lane {
  readonly #parent: Lane | undefined;
  #last: Promise<unknown> = Promise.resolve();
  // How many operations of this lane, or of one inside it, are on the call stack.
  #onStack = 0;

  constructor(parent?: Lane) {
    this.#parent = parent;
  }

  /** Resolves when all that is queued so far has settled. */
  get idle(): Promise<unknown> {
    return this.#last;
  }

  /** Queues `steps`, and then `after` whether it succeeds or not. */
  run<Result>(steps: Steps<Result>, after?: () => void): Promise<Result> {
    // The caller would wait for the very operation that waits for the caller.
    if (this.#onStack > 0) {
      throw new Error('A command cannot call its own history. In a transaction, use its tx.');
    }
    const operation = this.#last.then(async () => {
      let result: Result;
      try {
        result = await runSteps(steps, (advance) => this.#guard(advance));
      } catch (error) {
        throwAfter(error, () => after?.());
      }
      after?.();
      return result;
    });
    this.#last = operation.catch(() => {});
    return operation;
  }

  #guard<Result>(advance: () => Result): Result {
    this.#onStack++;
    try {
      return this.#parent ? this.#parent.#guard(advance) : advance();
    } finally {
      this.#onStack--;
    }
  }
}
