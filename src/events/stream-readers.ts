import type { Entry } from '../core/dispatch/list/entry.js';
import { entryLifetime } from '../core/dispatch/listener.js';
import { Activity, Tie } from '../core/lifetime/drain/activity.js';
import type { Drainable } from '../core/lifetime/drain/drainable.js';
import { Task } from '../core/lifetime/drain/task.js';

// A reader that has dropped its stream will never ask for more, and must not count as busy for ever.
let dropped: FinalizationRegistry<BusyReaders> | undefined;

/** Counts the readers of a stream that have been given an emit, and have not asked for the next. */
export class BusyReaders {
  #count = 0;
  #lifetime: Drainable | undefined;
  #name: unknown;
  #tie: Tie | undefined;

  /** From now on, they are work of any scope that drains the stream's listener. */
  workFor(entry: Entry, iterator: object): void {
    const lifetime = (this.#lifetime = entryLifetime(entry));
    this.#name = entry.list?.nameOf(entry);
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
    const work = this.#lifetime?.work;
    if (work)
      Activity.mark((this.#tie ??= new Tie(new Task('stream', this.#name), work)), count > 0);
  }
}

function clear(readers: BusyReaders): void {
  readers.clear();
}
