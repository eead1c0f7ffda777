import type { Entry } from '../core/dispatch/list/entry.js';
import { entryLifetime } from '../core/dispatch/listener.js';
import type { Drainable } from '../core/lifetime/drain/drainable.js';
import { Task } from '../core/lifetime/drain/task.js';

// A reader that has dropped its stream will never ask for more, and must not count as busy for ever.
let dropped: FinalizationRegistry<BusyReaders> | undefined;

/** Counts the readers of a stream that have been given an emit, and have not asked for the next. */
export class BusyReaders {
  #count = 0;
  #stream: { readonly lifetime: Drainable; readonly task: Task } | undefined;

  /** From now on, they are work of any scope that drains the stream's listener. */
  workFor(entry: Entry, iterator: object): void {
    const lifetime = entryLifetime(entry);
    this.#stream = { lifetime, task: new Task('stream', entry.list?.nameOf(entry)) };
    lifetime.watch(({ active, work }) => {
      if (active || !work || typeof FinalizationRegistry !== 'function') return;
      (dropped ??= new FinalizationRegistry(clear)).register(iterator, this);
    });
  }

  add(): void {
    this.#setCount(this.#count + 1);
  }

  /** A reader's first request looks the same as any other. */
  remove(): void {
    this.#setCount(Math.max(this.#count - 1, 0));
  }

  clear(): void {
    this.#setCount(0);
  }

  #setCount(count: number): void {
    this.#count = count;
    this.#stream?.lifetime.work?.mark(this.#stream.task, count > 0);
  }
}

function clear(readers: BusyReaders): void {
  readers.clear();
}
