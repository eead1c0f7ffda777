import { ListenerList } from '../../core/dispatch/list/listener-list.js';
import { ListenerLifetime } from '../../core/dispatch/listener-lifetime.js';
import type { Lifetime } from '../../core/lifetime/lifetime.js';
import type { LiveSubscription } from './types.js';

/** The subscriptions that a watch has seen and that have not ended. It holds each weakly. */
export class Ledger {
  readonly #entries = new Map<LiveSubscription, WeakRef<Lifetime>>();
  #sweepAt = 1000;

  add(entry: LiveSubscription, lifetime: Lifetime): void {
    this.#entries.set(entry, new WeakRef(lifetime));
    lifetime.watch(({ active }) => active || this.#entries.delete(entry));
    // One that is collected along with its emitter never says that it has ended.
    if (this.#entries.size >= this.#sweepAt) this.#sweepAt = 1000 + 2 * this.live().length;
  }

  /** All of them, or those on one list. */
  live(list?: ListenerList): LiveSubscription[] {
    const live: LiveSubscription[] = [];
    for (const [entry, reference] of this.#entries) {
      const lifetime = reference.deref();
      if (!lifetime) this.#entries.delete(entry);
      else if (!list || listOf(lifetime) === list) live.push(entry);
    }
    return live;
  }
}

export function listOf(lifetime: Lifetime): ListenerList | undefined {
  const holder = lifetime instanceof ListenerLifetime && lifetime.entry.list;
  return holder instanceof ListenerList ? holder : undefined;
}
