import { Entry } from '../list/entry.js';
import { ListenerList, type ListOwner } from '../list/listener-list.js';
import type { Callback, Name } from '../list/types.js';
import { type NameTest, respell } from './names.js';

// The audiences of this many names are kept besides those that have listeners of their own.
const SPARE_AUDIENCES = 256;

/**
 * The listeners of `onAny` and `onMatch`, which are called with the name first. The key of each is
 * the test for the names that it hears.
 */
export class Wildcards {
  readonly list: ListenerList;
  // By the name as it was spelled in the emit, which is what the wildcards are told.
  readonly #audiences = new Map<Name, ListenerList>();

  /** `owner` must call `forget` for every list that changes, this one's too. */
  constructor(owner: ListOwner) {
    this.list = new ListenerList(owner);
  }

  hearing(name: Name): Entry[] {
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
        : ListenerList.borrowing([...(own?.snapshot() ?? []), ...relays], this.list.policy, name);
    this.#audiences.set(name, audience);
    return audience;
  }

  /** Drops the audiences that were worked out from a list that has changed. */
  forget(changed: ListenerList): void {
    const { name } = changed;
    if (name === undefined) return this.#audiences.clear();
    if (changed.count === 0 || this.#audiences.get(name) !== changed) this.#audiences.delete(name);
    this.#audiences.delete(respell(name) as Name);
  }
}

/** Takes a wildcard listener's place in the order among the listeners of one name. */
function relay(wildcard: Entry, name: Name): Entry {
  const callback: Callback = (...args) => {
    const { context } = wildcard;
    const fn = wildcard.take();
    // A plain call needs no array (the `wildcards` benchmark).
    if (context === undefined) return fn?.(name, ...args);
    return fn && Reflect.apply(fn, context, [name, ...args]);
  };
  const entry = new Entry(callback, false, undefined, wildcard.arrival);
  entry.describeWith({ ownFn: callback, key: undefined, priority: wildcard.priority });
  return entry;
}
