import { Drainable } from '../lifetime/drain/drainable.js';
import type { Entry, EntryTraits, Ranking } from './list/entry.js';
import type { Callback } from './list/types.js';

/** The lifetime of a listener, and its traits. It is made only when one is paused, owned or given a priority. */
export class ListenerLifetime extends Drainable implements EntryTraits {
  readonly entry: Entry;
  ownFn: Callback | undefined;
  key: unknown;
  priority = 0;
  ranking: Ranking | undefined;
  // Whether the function of the entry is ours, and passes any call of the user's through `wrap` itself.
  readonly #isRelay: boolean;
  #isToldName = false;

  constructor(entry: Entry, isRelay = false) {
    super();
    this.#isRelay = isRelay;
    this.entry = entry;
    this.ownFn = entry.fn;
    this.key = entry.key;
    entry.describeWith(this);
    if (entry.fn) this.watch(ListenerLifetime.#follow);
    else this.dispose();
  }

  /** Gives it a key other than its function, before it joins a list. */
  setKey(key: unknown): void {
    if (this.active) this.key = key;
  }

  /** Makes it a wildcard, which is known by the test for its names, and is told the name first. */
  hearMany(test: unknown): void {
    this.setKey(test);
    this.#isToldName = true;
  }

  setPriority(priority: number): void {
    this.priority = priority;
    this.entry.list?.reorder();
  }

  /** It counts from the next time that its list is told to reorder. */
  rankWith(ranking: Ranking): void {
    this.ranking = ranking;
  }

  /** Wraps its function, which holds in every tier and leaves a dispatch with nothing to check. */
  protected override startedDraining(): void {
    const { entry, ownFn: fn } = this;
    if (!fn || this.#isRelay) return;
    // A spent `once` has left its list by the time that it is called.
    let listName: unknown;
    const remember = (): void => void (listName = entry.list?.nameOf(entry) ?? listName);
    this.watch(remember);
    let latest: { name: unknown; call: Callback } | undefined;
    const callFor = (first: unknown): Callback => {
      remember();
      const name = this.#isToldName ? first : listName;
      if (!latest || latest.name !== name) latest = { name, call: this.wrap('listener', name, fn) };
      return latest.call;
    };
    this.ownFn = function (this: unknown, ...args): unknown {
      return Reflect.apply(callFor(args[0]), this, args);
    };
    entry.setRunning(this.running);
    entry.list?.reorder();
  }

  static #follow(lifetime: ListenerLifetime): void {
    const { entry, key, active, running } = lifetime;
    entry.setRunning(running);
    if (active) return;
    lifetime.ownFn = lifetime.key = undefined;
    entry.finish(key);
  }
}
