import type { Entry } from './entry.js';

/** The entries of a long list by key, so that `off` need not scan it. */
export class KeyIndex {
  readonly #byKey = new Map<unknown, Set<Entry>>();
  // An entry has let go of its key by the time that it is removed.
  readonly #keys = new Map<Entry, unknown>();

  constructor(entries: Entry[]) {
    for (const entry of entries) this.add(entry);
  }

  findByKey(key: unknown): Iterable<Entry> {
    return this.#byKey.get(key) ?? [];
  }

  add(entry: Entry): void {
    const { key } = entry;
    this.#keys.set(entry, key);
    this.#byKey.set(key, (this.#byKey.get(key) ?? new Set<Entry>()).add(entry));
  }

  remove(entry: Entry): void {
    const key = this.#keys.get(entry);
    const namesakes = this.#byKey.get(key);
    this.#keys.delete(entry);
    if (namesakes?.delete(entry) && namesakes.size === 0) this.#byKey.delete(key);
  }
}
