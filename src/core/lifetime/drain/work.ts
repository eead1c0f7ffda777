import { isThenable } from '../../../support/arguments/kinds.js';
import type { PendingWork } from '../../../support/host/other-copies.js';
import { Activity } from './activity.js';
import { blame, type Culprit } from './blame.js';
import type { Task } from './task.js';

/** The tasks of one callback that are under way. */
export class Work extends Activity implements PendingWork, Culprit {
  // One for each `finished` that waits. Each is told of every task that ends.
  #waiting: Set<(ended: Task) => void> | undefined;

  /** Names the oldest call. */
  get title(): string {
    return this.#drained()[0]?.title ?? 'The work of a callback';
  }

  /**
   * Takes the result of a task, and gives what to pass on in its place. Watching a promise marks it as
   * handled, so a new one is passed on, whose rejection is not.
   */
  track(result: unknown, task: Task): unknown {
    if (!isThenable(result)) return result;
    this.mark(task, true);
    return Promise.resolve(result).then(
      (value) => {
        this.#end(task);
        return value;
      },
      (error) => {
        // This comes just before the microtask that takes the rejection to an `onError`.
        void Promise.resolve().then(() => blame(error, this, task));
        this.#end(task);
        throw error;
      },
    );
  }

  /** Resolves when the calls under way have settled, either way. */
  async finished(): Promise<void> {
    // A call may be on the stack now, or about to begin: a `once` ends just before its call.
    await undefined;
    const left = new Set(this.#drained());
    if (left.size === 0) return;
    const waiting = (this.#waiting ??= new Set());
    await new Promise<void>((resolve) => {
      waiting.add(function hear(ended) {
        if (!left.delete(ended) || left.size > 0) return;
        waiting.delete(hear);
        resolve();
      });
    });
  }

  #drained(): Task[] {
    return (Array.from(this.busy) as Task[]).filter(({ isDrained }) => isDrained);
  }

  #end(task: Task): void {
    this.mark(task, false);
    this.#waiting?.forEach((hear) => hear(task));
  }
}
