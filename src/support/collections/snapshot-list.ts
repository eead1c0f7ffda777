import { arrayWindow } from './array-window.js';

const CHUNK = 256;

/**
 * A list that hands out arrays which later changes leave alone, without copying itself for each.
 *
 * Its items are in chunks. An array that has been handed out may share those, so they are only ever
 * appended to. Any other change makes a new list of chunks, and at most one new chunk.
 */
export class SnapshotList<Item> {
  #chunks: Item[][] = [];
  // Where it starts in the first chunk.
  #start = 0;
  #length = 0;
  #array: readonly Item[] | undefined;

  constructor(items: readonly Item[]) {
    for (const item of items) this.push(item);
  }

  /** Frozen, and the same until the list changes. */
  get array(): readonly Item[] {
    return (this.#array ??= this.#makeArray());
  }

  push(item: Item): void {
    const last = this.#chunks.at(-1);
    if (last && last.length < CHUNK) last.push(item);
    else this.#chunks.push([item]);
    this.#resize(this.#length + 1);
  }

  shift(): void {
    if (++this.#start === CHUNK) [this.#chunks, this.#start] = [this.#chunks.slice(1), 0];
    this.#resize(this.#length - 1);
  }

  /** Keeps the first `length` items. */
  truncate(length: number): void {
    if (length >= this.#length) return;
    const end = this.#start + length;
    const whole = Math.floor(end / CHUNK);
    const part = (this.#chunks[whole] as Item[]).slice(0, end % CHUNK);
    this.#chunks = [...this.#chunks.slice(0, whole), part];
    this.#resize(length);
  }

  replaceLast(item: Item): void {
    this.truncate(this.#length - 1);
    this.push(item);
  }

  #resize(length: number): void {
    this.#length = length;
    this.#array = undefined;
  }

  #makeArray(): readonly Item[] {
    const [chunks, start, length] = [this.#chunks, this.#start, this.#length];
    if (length <= CHUNK)
      return Object.freeze((chunks[0] ?? []).concat(chunks[1] ?? []).slice(start, start + length));
    return arrayWindow(length, (index) => {
      const at = start + index;
      return chunks[Math.floor(at / CHUNK)]?.[at % CHUNK] as Item;
    });
  }
}
