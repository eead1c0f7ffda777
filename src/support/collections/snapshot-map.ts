import { arrayWindow } from './array-window.js';

// Up to this size, copying is quicker than a window.
const SMALL = 256;

/**
 * Items in order of arrival, each with a value. It hands out arrays of the items that later changes
 * leave alone. A loop that reads that array after each change at either end costs constant time a step.
 */
export class SnapshotMap<Item, Value> {
  readonly #items = new Map<Item, Value>();
  // The items are `log[start]` up to `log[end]`. It is only appended to, so windows on it stay true.
  #log: Item[] | undefined;
  #start = 0;
  #end = 0;
  #array: readonly Item[] | undefined;

  get size(): number {
    return this.#items.size;
  }

  get array(): readonly Item[] {
    return (this.#array ??= this.#makeArray());
  }

  values(): Value[] {
    return Array.from(this.#items.values());
  }

  add(item: Item, value: Value): void {
    this.#items.set(item, value);
    if (this.#log?.length === this.#end) this.#end = this.#log.push(item);
    else this.#log = undefined;
    this.#array = undefined;
  }

  delete(item: Item): void {
    this.#items.delete(item);
    if (this.#log?.[this.#start] === item) this.#start++;
    else if (this.#log?.[this.#end - 1] === item) this.#end--;
    else this.#log = undefined;
    // The log keeps what has left alive, so it stays only while it is being read and is mostly current.
    if (!this.#array || this.size * 2 < (this.#log?.length ?? 0)) this.#log = undefined;
    this.#array = undefined;
  }

  #makeArray(): readonly Item[] {
    if (this.#log) {
      const [log, start] = [this.#log, this.#start];
      const itemAt = (index: number): Item => log[start + index] as Item;
      const view = arrayWindow(this.#end - start, itemAt, (copy) => {
        if (this.#array === view) this.#array = copy;
      });
      return view;
    }
    const items = Array.from(this.#items.keys());
    if (items.length > SMALL) [this.#log, this.#start, this.#end] = [[...items], 0, items.length];
    return Object.freeze(items);
  }
}
