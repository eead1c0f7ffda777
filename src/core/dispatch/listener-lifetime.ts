import { Lifetime } from '../lifetime/lifetime';
import type { Entry, EntryTraits } from './list/entry';
import type { Callback } from './list/types';

/** The lifetime of a listener, and its traits. It is made only when one is paused, owned or given a priority. */
export class ListenerLifetime extends Lifetime implements EntryTraits {
  readonly entry: Entry;
  ownFn: Callback | undefined;
  key: unknown;
  priority = 0;

  constructor(entry: Entry) {
    super();
    this.entry = entry;
    this.ownFn = entry.fn;
    this.key = entry.key;
    entry.describeWith(this);
    if (entry.fn) this.watch(ListenerLifetime.#follow);
    else this.dispose();
  }

  /** Gives it a key other than its function, before it joins a list. */
  knowBy(key: unknown): void {
    if (this.active) this.key = key;
  }

  setPriority(priority: number): void {
    this.priority = priority;
    this.entry.list?.reorder();
  }

  /** Has later dispatches call `fn` in its function's place. Its key stays. */
  replaceFn(fn: Callback): void {
    this.ownFn = fn;
    this.entry.setRunning(this.running);
    this.entry.list?.reorder();
  }

  static #follow(lifetime: ListenerLifetime): void {
    const { entry, active, running } = lifetime;
    entry.setRunning(running);
    if (active) return;
    lifetime.ownFn = lifetime.key = undefined;
    entry.leave();
  }
}
