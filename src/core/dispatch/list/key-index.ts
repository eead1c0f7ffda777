import type { Entry } from './entry.js';

/**
 * The entries of one key, by arrival. Ended ones are dropped from the end at once, and from elsewhere
 * when they outnumber the `count` of live ones.
 */
interface Namesakes {
  entries: Entry[];
  count: number;
}

const hasNotEnded = (entry: Entry): boolean => entry.ownFn !== undefined;

/** The entries of a long list by key, so that `off` need not scan it. */
export class KeyIndex {
  readonly #byKey = new Map<unknown, Namesakes>();

  constructor(entries: Entry[]) {
    for (const entry of entries.sort((a, b) => a.arrival - b.arrival)) this.add(entry);
  }

  /** By arrival. Those that have ended have no key any more. */
  candidates(key: unknown): readonly Entry[] {
    return this.#byKey.get(key)?.entries ?? [];
  }

  /** An entry arrives after all others, or is put before them all. */
  add(entry: Entry): void {
    const namesakes = this.#byKey.get(entry.key);
    if (!namesakes) return void this.#byKey.set(entry.key, { entries: [entry], count: 1 });
    const { entries } = namesakes;
    if (entry.arrival < (entries[0] as Entry).arrival) entries.unshift(entry);
    else entries.push(entry);
    namesakes.count++;
  }

  /** An entry with this key has ended. */
  remove(key: unknown): void {
    const namesakes = this.#byKey.get(key) as Namesakes;
    const { entries } = namesakes;
    if (--namesakes.count === 0) this.#byKey.delete(key);
    else if (namesakes.count * 2 < entries.length) namesakes.entries = entries.filter(hasNotEnded);
    else while (!hasNotEnded(entries.at(-1) as Entry)) entries.pop();
  }
}
