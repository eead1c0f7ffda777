import { checkName } from '../arguments/checks';
import { finishAll } from '../errors/throw-all';
import type { Listener } from './listener';
import { ListenerList, type ListOwner } from './listener-list';
import { Mailbox } from './mailbox';
import type { ErrorHandler, Name } from './types';
import { Wildcards } from './wildcards';

// The list of one lookup in this many is held, which spares a dominant name nearly all of its
// lookups (the warm benchmarks). Holding each would cost a mix of names more than it saves.
const HOLD_EVERY = 257;
const lookups = { untilHold: HOLD_EVERY };

/** What most dispatchers never need. */
class Extras {
  enabled = true;
  onError: ErrorHandler | undefined;
  wildcards: Wildcards | undefined;
  mailbox: Mailbox | undefined;
}

/**
 * The state behind an EventDispatcher: a listener list for each name in use, and the wildcards.
 *
 * Its methods are `private`, as #private ones would cost each instance a hidden field.
 */
export class Channels implements ListOwner {
  // A list that an emit can take with no lookup and no further check. Until there is a Map it is the
  // only list, which spares most small emitters a Map (the memory and 5,000 emitters benchmarks).
  #held: ListenerList | undefined;
  #named: Map<Name, ListenerList> | undefined;
  #extras: Extras | undefined;

  /** `onError` gets the error and the name. */
  constructor(onError: ErrorHandler | undefined) {
    if (onError) this.extras().onError = onError;
  }

  get onError(): ErrorHandler | undefined {
    return this.#extras?.onError;
  }

  get enabled(): boolean {
    return this.#extras?.enabled ?? true;
  }

  set enabled(enabled: boolean) {
    if (enabled === this.enabled) return;
    this.extras().enabled = enabled;
    this.letGo();
  }

  get mailbox(): Mailbox {
    return (this.extras().mailbox ??= new Mailbox());
  }

  get wildcardCount(): number {
    return this.#extras?.wildcards?.list.count ?? 0;
  }

  /** The list of each name that has listeners of its own. */
  lists(): ListenerList[] {
    return this.#named ? [...this.#named.values()] : this.#held ? [this.#held] : [];
  }

  /** The name's own list, if it has listeners. */
  find(name: Name): ListenerList | undefined {
    const held = this.#held;
    const list = held !== undefined && held.name === name ? held : this.#named?.get(name);
    if (list === undefined) checkName('name', name);
    return list;
  }

  /** Who hears an emit of the name, unless it is dropped or nobody does. */
  route(name: Name): ListenerList | undefined {
    const held = this.#held;
    if (held !== undefined && held.name === name) return held;
    const extras = this.#extras;
    if (extras !== undefined && (!extras.enabled || this.wildcardCount > 0))
      return this.detour(name);
    const list = this.#named?.get(name);
    if (list === undefined) checkName('name', name);
    else if (--lookups.untilHold === 0) this.hold(list);
    return list;
  }

  /** Who hears the name, enabled or not, as one list that takes the event's own arguments. */
  audience(name: Name): ListenerList | undefined {
    const wildcards = this.#extras?.wildcards;
    if (!wildcards?.list.count) return this.find(name);
    return wildcards.audience(name) ?? wildcards.merge(name, this.find(name), this.named().size);
  }

  /** Subscribes to a name that the caller has checked. */
  add(name: Name, listener: Listener): Listener {
    return listener.ended ? listener : (this.find(name) ?? this.open(name)).add(listener);
  }

  addWildcard(listener: Listener): Listener {
    this.letGo();
    return (this.extras().wildcards ??= new Wildcards(this.onError)).list.add(listener);
  }

  clear(): void {
    finishAll([...this.lists(), this.#extras?.wildcards?.list], (list) => list?.clear());
  }

  listChanged(list: ListenerList): void {
    this.#extras?.wildcards?.forget(list.name as Name);
    if (list.count > 0) return;
    if (this.#held === list) this.#held = undefined;
    this.#named?.delete(list.name as Name);
  }

  private extras(): Extras {
    return (this.#extras ??= new Extras());
  }

  private detour(name: Name): ListenerList | undefined {
    if (this.enabled) return this.audience(name);
    checkName('name', name);
    return undefined;
  }

  private hold(list: ListenerList): void {
    lookups.untilHold = HOLD_EVERY;
    this.#held = list;
  }

  private open(name: Name): ListenerList {
    const list = new ListenerList(this, name);
    if (this.#held === undefined && this.#named === undefined) this.#held = list;
    else this.named().set(name, list);
    return list;
  }

  private named(): Map<Name, ListenerList> {
    return (this.#named ??= new Map(this.lists().map((list) => [list.name as Name, list])));
  }

  /** Sends every emit the long way, past the checks. */
  private letGo(): void {
    this.named();
    this.#held = undefined;
  }
}
