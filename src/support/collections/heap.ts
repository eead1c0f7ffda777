export interface HeapItem {
  /** Where its heap keeps it, so that it can be removed without a search; -1 while in none. */
  heapIndex: number;
}

/** A binary heap: `first` is the item that `compare` puts lowest. */
export class Heap<Item extends HeapItem> {
  readonly #items: Item[] = [];
  readonly #compare: (a: Item, b: Item) => number;

  constructor(compare: (a: Item, b: Item) => number) {
    this.#compare = compare;
  }

  get first(): Item | undefined {
    return this.#items[0];
  }

  /** A copy, in no order. */
  items(): Item[] {
    return [...this.#items];
  }

  add(item: Item): void {
    item.heapIndex = this.#items.push(item) - 1;
    this.restore(item);
  }

  /** Removes and returns the first item. */
  take(): Item | undefined {
    const { first } = this;
    if (first) this.remove(first);
    return first;
  }

  /** Does nothing for an item that is in no heap. */
  remove(item: Item): void {
    if (item.heapIndex < 0) return;
    const last = this.#items.at(-1) as Item;
    this.#swap(item, last);
    this.#items.pop();
    item.heapIndex = -1;
    if (last !== item) this.restore(last);
  }

  /** Moves an item to its place after its key has changed. */
  restore(item: Item): void {
    const items = this.#items;
    while (item.heapIndex > 0) {
      const parent = items[(item.heapIndex - 1) >> 1] as Item;
      if (this.#compare(item, parent) >= 0) break;
      this.#swap(item, parent);
    }
    for (let at = 2 * item.heapIndex + 1; at < items.length; at = 2 * item.heapIndex + 1) {
      const left = items[at] as Item;
      const right = items[at + 1];
      const child = right && this.#compare(right, left) < 0 ? right : left;
      if (this.#compare(child, item) >= 0) break;
      this.#swap(item, child);
    }
  }

  #swap(a: Item, b: Item): void {
    const index = a.heapIndex;
    this.#items[(a.heapIndex = b.heapIndex)] = a;
    this.#items[(b.heapIndex = index)] = b;
  }
}
