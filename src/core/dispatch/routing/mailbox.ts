import { Queue } from '../../../support/collections/queue.js';
import { fail, raise } from '../list/failures.js';
import { nesting } from '../list/nesting.js';

/** Emits that were posted and wait for a flush. */
export class Mailbox {
  readonly #waiting = new Queue<() => unknown>();
  #delivered = 0;

  post(emit: () => unknown): void {
    this.#waiting.add(emit);
  }

  /** A listener may flush too. It carries on from the same count, so the order holds. */
  flush(): void {
    const end = this.#delivered + this.#waiting.size;
    const errors: unknown[] = [];
    while (this.#delivered < end) {
      this.#delivered++;
      try {
        this.#waiting.take()?.();
      } catch (error) {
        if (fail(error, errors, nesting.depth)) break;
      }
    }
    raise(errors);
  }
}
