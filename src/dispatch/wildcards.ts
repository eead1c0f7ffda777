import type { Listener } from './listener';
import { ListenerList, type ListOwner } from './listener-list';
import { type Name, type NameTest, respell } from './names';
import type { ErrorHandler } from './types';

// The audiences of this many names are kept besides those that have listeners of their own.
const SPARE_AUDIENCES = 256;

/**
 * The listeners of `onAny` and `onMatch`, which are called with the name first. The key of each is
 * the test for the names that it hears.
 */
export class Wildcards implements ListOwner {
  readonly list: ListenerList = new ListenerList(this);
  readonly #owner: Required<ListOwner>;
  // By the name as it was spelled in the emit, which is what the wildcards are told.
  readonly #audiences = new Map<Name, ListenerList>();

  constructor(owner: Required<ListOwner>) {
    this.#owner = owner;
  }

  get onError(): ErrorHandler | undefined {
    return this.#owner.onError;
  }

  add(listener: Listener, hears: NameTest): Listener {
    listener.internalLifetime().knowBy(hears);
    return this.list.add(listener);
  }

  hearing(name: Name): Listener[] {
    return this.list.snapshot().filter(({ key }) => (key as NameTest)(name));
  }

  /** The audience that `gather` made for a name, unless any of it has changed since. */
  audience(name: Name): ListenerList | undefined {
    return this.#audiences.get(name);
  }

  /** One list of all who hear a name, which takes the event's own arguments. */
  gather(name: Name, own: ListenerList | undefined, namesInUse: number): ListenerList {
    if (this.#audiences.size >= namesInUse + SPARE_AUDIENCES) this.#audiences.clear();
    const relays = this.hearing(name).map((wildcard) => relay(wildcard, name));
    const audience =
      relays.length === 0 && own?.name === name
        ? own
        : ListenerList.borrowing([...(own?.snapshot() ?? []), ...relays], this.onError, name);
    this.#audiences.set(name, audience);
    return audience;
  }

  /** A name's own list has changed. */
  forget(own: ListenerList): void {
    const name = own.name as Name;
    if (own.count === 0 || this.#audiences.get(name) !== own) this.#audiences.delete(name);
    this.#audiences.delete(respell(name) as Name);
  }

  listGrew(): void {
    this.#audiences.clear();
    this.#owner.listGrew(this.list);
  }

  listChanged(): void {
    this.#audiences.clear();
    this.#owner.listChanged(this.list);
  }
}

/** Stands in for a wildcard listener among the listeners of one name. */
function relay(wildcard: Listener, name: Name): Listener {
  return wildcard.standIn((...args) => wildcard.take()?.(name, ...args));
}
