import type { Listener } from './listener';

/** The listeners of a long list by key, so that `off` need not scan it. */
export class KeyIndex {
  readonly #byKey = new Map<unknown, Set<Listener>>();
  // A listener has let go of its key by the time that it is removed.
  readonly #keys = new Map<Listener, unknown>();

  constructor(listeners: Listener[]) {
    for (const listener of listeners) this.add(listener);
  }

  find(key: unknown): Iterable<Listener> {
    return this.#byKey.get(key) ?? [];
  }

  add(listener: Listener): void {
    const { key } = listener;
    this.#keys.set(listener, key);
    this.#byKey.set(key, (this.#byKey.get(key) ?? new Set<Listener>()).add(listener));
  }

  remove(listener: Listener): void {
    const key = this.#keys.get(listener);
    const namesakes = this.#byKey.get(key);
    this.#keys.delete(listener);
    if (namesakes?.delete(listener) && namesakes.size === 0) this.#byKey.delete(key);
  }
}
