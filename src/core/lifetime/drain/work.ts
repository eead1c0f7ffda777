import { isThenable } from '../../../support/arguments/kinds.js';
import type { Callback } from '../../../support/functions/types.js';
import { watchPromise } from '../../../support/functions/watch-promise.js';
import type { PendingWork } from '../../../support/host/other-copies.js';
import { Activity, Tie } from './activity.js';
import { blame, type Culprit } from './blame.js';
import type { Task } from './task.js';

/** The tasks of one callback that are under way. */
export class Work extends Activity implements PendingWork, Culprit {
  // One for each `finished` that waits. Each is told of every task that ends.
  #waiting: Set<(ended: Tie) => void> | undefined;

  /** Names the oldest call. */
  get title(): string {
    return (this.#drained()[0]?.part as Task | undefined)?.title ?? 'The work of a callback';
  }

  /** A function that makes `call`, and tracks it as `task`. */
  wrap(call: Callback, task: Task): Callback {
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    const work = this;
    return function (this: unknown, ...args) {
      let result: unknown;
      try {
        result = Reflect.apply(call, this, args);
      } catch (error) {
        blame(error, work, task);
        throw error;
      }
      return work.track(result, task);
    };
  }

  /** Takes the result of a task, and gives what to pass on in its place. */
  track(result: unknown, task: Task): unknown {
    if (!isThenable(result)) return result;
    const tie = new Tie(task, this);
    Activity.mark(tie, true);
    return watchPromise(result, (failure) => {
      // This comes just before the microtask that takes the rejection to an `onError`.
      if (failure) void Promise.resolve().then(() => blame(failure.error, this, task));
      Activity.mark(tie, false);
      this.#waiting?.forEach((hear) => hear(tie));
    });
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

  #drained(): Tie[] {
    return this.busy.others().filter(({ part }) => (part as Task).isDrained);
  }
}
