interface QueueNode<Item> {
  readonly item: Item;
  next: QueueNode<Item> | undefined;
}

/** First in, first out. It is linked, because an array's `shift` turns linear once it is large. */
export class Queue<Item> {
  #first: QueueNode<Item> | undefined;
  #last: QueueNode<Item> | undefined;
  #size = 0;

  get size(): number {
    return this.#size;
  }

  add(item: Item): void {
    const link = { item, next: undefined };
    if (this.#last) this.#last.next = link;
    else this.#first = link;
    this.#last = link;
    this.#size++;
  }

  /** Removes and returns the oldest item. */
  take(): Item | undefined {
    const first = this.#first;
    if (!first) return undefined;
    this.#first = first.next;
    if (--this.#size === 0) this.#last = undefined;
    return first.item;
  }

  clear(): void {
    this.#first = this.#last = undefined;
    this.#size = 0;
  }
}
