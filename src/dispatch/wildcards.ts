import type { Listener } from './listener';
import { ListenerList, type ListOwner } from './listener-list';
import type { ErrorHandler, Name } from './types';

// The audiences of this many names are kept besides those that have listeners of their own.
const SPARE_AUDIENCES = 256;

/** The listeners that hear more than one name, and are called with the name first. */
export class Wildcards implements ListOwner {
  readonly list: ListenerList = new ListenerList(this);
  readonly onError: ErrorHandler | undefined;
  readonly #audiences = new Map<Name, ListenerList>();

  constructor(onError: ErrorHandler | undefined) {
    this.onError = onError;
  }

  /** The audience that `merge` made for a name, unless any of it has changed since. */
  audience(name: Name): ListenerList | undefined {
    return this.#audiences.get(name);
  }

  /** One list of a name's own listeners and the wildcards, which takes the event's own arguments. */
  merge(name: Name, own: ListenerList | undefined, namesInUse: number): ListenerList {
    if (this.#audiences.size >= namesInUse + SPARE_AUDIENCES) this.#audiences.clear();
    const relays = this.list.snapshot().map((wildcard) => relay(wildcard, name));
    const merged = ListenerList.borrowing(
      [...(own?.snapshot() ?? []), ...relays],
      this.onError,
      name,
    );
    this.#audiences.set(name, merged);
    return merged;
  }

  /** The name's own listeners have changed. */
  forget(name: Name): void {
    this.#audiences.delete(name);
  }

  listChanged(): void {
    this.#audiences.clear();
  }
}

/** Stands in for a wildcard listener among the listeners of one name. */
function relay(wildcard: Listener, name: Name): Listener {
  return wildcard.standIn((...args) => wildcard.take()?.(name, ...args));
}
