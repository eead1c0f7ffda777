import { bindingOf } from '../../support/functions/binding.js';
import { labelOfRelay } from '../../support/functions/relay.js';
import { Drainable } from '../lifetime/drain/drainable.js';
import type { Role } from '../lifetime/drain/task.js';
import type { Entry, EntryTraits, Ranking } from './list/entry.js';
import type { Callback } from './list/types.js';

/** How a listener that hears many names is told each. */
export interface Wildcard {
  readonly role: Role;
  /** The names that it hears, for people. */
  readonly pattern?: string;
  nameIn(firstArgument: unknown): unknown;
}

/** The lifetime of a listener, and its traits. It is made only when one is paused, owned or given a priority. */
export class ListenerLifetime extends Drainable implements EntryTraits {
  readonly entry: Entry;
  ownFn: Callback | undefined;
  /** What `ownFn` was before any layer was put round it. */
  bareFn: Callback | undefined;
  /** The function as the user knows it, which `bareFn` may only stand for. */
  callback: Callback | undefined;
  key: unknown;
  priority = 0;
  ranking: Ranking | undefined;
  wildcard: Wildcard | undefined;

  constructor(entry: Entry) {
    super();
    this.entry = entry;
    this.ownFn = this.bareFn = entry.fn;
    this.key = entry.key;
    this.callback = callbackOf(entry);
    entry.describeWith(this);
    if (entry.fn) this.watch(ListenerLifetime.#follow);
    else this.dispose();
  }

  /** Gives it a key other than its function, before it joins a list. */
  setKey(key: unknown): void {
    if (this.active) this.key = key;
  }

  hearMany(wildcard: Wildcard): void {
    this.wildcard = wildcard;
  }

  setPriority(priority: number): void {
    this.priority = priority;
    this.entry.list?.reorder();
  }

  /** It counts from the next time that its list is told to reorder. */
  rankWith(ranking: Ranking): void {
    this.ranking = ranking;
  }

  /** Wraps its function, which holds in every tier and leaves a dispatch with nothing to check. */
  protected override layersChanged(): void {
    const { entry, bareFn: fn } = this;
    if (!fn || labelOfRelay(fn) !== undefined) return;
    // A spent `once` has left its list by the time that it is called.
    let listName: unknown;
    const remember = (): void => void (listName ??= entry.list?.nameOf(entry));
    this.watch(remember);
    let latest: { name: unknown; call: Callback } | undefined;
    const callFor = (first: unknown): Callback => {
      remember();
      const { wildcard } = this;
      const name = wildcard ? wildcard.nameIn(first) : listName;
      if (!latest || latest.name !== name)
        latest = { name, call: this.wrap(wildcard?.role ?? 'listener', name, fn) };
      return latest.call;
    };
    this.ownFn = function (this: unknown, ...args): unknown {
      return Reflect.apply(callFor(args[0]), this, args);
    };
    entry.setRunning(this.running);
    entry.list?.reorder();
  }

  static #follow(lifetime: ListenerLifetime): void {
    const { entry, key, active, running } = lifetime;
    entry.setRunning(running);
    if (active) return;
    lifetime.ownFn = lifetime.bareFn = lifetime.callback = lifetime.key = undefined;
    entry.finish(key);
  }
}

/** The function of an entry as the user knows it. As a rule that is its key, but an alias has a poorer name. */
export function callbackOf({ fn, key, traits }: Entry): Callback | undefined {
  if (traits instanceof ListenerLifetime) return traits.callback;
  return (fn && bindingOf(fn)?.alias ? fn : key) as Callback | undefined;
}
