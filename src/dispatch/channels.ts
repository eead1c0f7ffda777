import { checkName } from '../arguments/checks';
import { finishAll } from '../errors/throw-all';
import { afterChange } from '../lifetime/changes';
import type { Lifetime } from '../lifetime/lifetime';
import type { Subscription } from '../lifetime/subscription';
import { tracking } from '../lifetime/tracking';
import { Demand, type DemandHook } from './demand';
import type { Listener } from './listener';
import { ListenerList, type ListOwner } from './listener-list';
import { Mailbox } from './mailbox';
import { canonical, type Name, type NameTest, respell } from './names';
import type { ErrorHandler } from './types';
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
  demands: Map<string | symbol, Demand> | undefined;
  /** Whether a list has ever been named by a number, which a string may then be a spelling of. */
  hasNumbers = false;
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
    return this.lookUp(name) ?? this.findRespelled(name);
  }

  /** How many subscriptions hear the name. */
  count(name: Name): number {
    return (this.find(name)?.count ?? 0) + (this.#extras?.wildcards?.hearing(name).length ?? 0);
  }

  /** Who hears an emit of the name, unless it is dropped or nobody does. */
  route(name: Name): ListenerList | undefined {
    const held = this.#held;
    if (held !== undefined && held.name === name) return held;
    const list = this.#extras === undefined ? this.#named?.get(name) : undefined;
    if (list === undefined) return this.detour(name);
    if (--lookups.untilHold === 0) this.hold(list);
    return list;
  }

  /** Who hears the name, enabled or not, as one list that takes the event's own arguments. */
  audience(name: Name): ListenerList | undefined {
    const wildcards = this.#extras?.wildcards;
    if (wildcards !== undefined && wildcards.list.count > 0) {
      return wildcards.audience(name) ?? wildcards.gather(name, this.find(name), this.named().size);
    }
    const own = this.find(name);
    // A list tells `onError` its own name, which must be spelled as the emit spelled it.
    if (own === undefined || own.name === name || !this.onError) return own;
    return ListenerList.borrowing(own.snapshot(), this.onError, name);
  }

  /** Subscribes to a name that the caller has checked. */
  add(name: Name, listener: Listener): Listener {
    if (listener.ended) return listener;
    (this.lookUp(name) ?? this.open(name)).add(listener);
    tracking.registered?.('listener', listener, name);
    return listener;
  }

  addWildcard(listener: Listener, hears: NameTest, label: string): Listener {
    this.letGo();
    (this.extras().wildcards ??= new Wildcards(this)).add(listener, hears);
    tracking.registered?.('listener', listener, label);
    return listener;
  }

  addHook(name: Name, start: DemandHook, lifetime: Lifetime): Subscription {
    const demands = (this.extras().demands ??= new Map());
    const key = canonical(name);
    const demand = demands.get(key) ?? new Demand(() => this.count(name) > 0);
    demands.set(key, demand);
    try {
      return demand.add(start, lifetime);
    } finally {
      lifetime.watch(() =>
        afterChange(() => demand.size === 0 && demands.get(key) === demand && demands.delete(key)),
      );
    }
  }

  clear(): void {
    finishAll([...this.lists(), this.#extras?.wildcards?.list], (list) => list?.clear());
  }

  listGrew(list: ListenerList): void {
    if (this.#extras === undefined) return;
    for (const demand of this.notice(list)) demand.listGrew();
  }

  listChanged(list: ListenerList): void {
    if (list.count === 0) this.close(list);
    if (this.#extras !== undefined) finishAll(this.notice(list), (demand) => demand.listChanged());
  }

  private extras(): Extras {
    return (this.#extras ??= new Extras());
  }

  private lookUp(name: Name): ListenerList | undefined {
    const held = this.#held;
    return held !== undefined && held.name === name ? held : this.#named?.get(name);
  }

  private findRespelled(name: Name): ListenerList | undefined {
    checkName('name', name);
    if (typeof name !== 'number' && !this.#extras?.hasNumbers) return undefined;
    return this.lookUp(respell(name) ?? name);
  }

  private detour(name: Name): ListenerList | undefined {
    if (!this.enabled) return void checkName('name', name);
    const list = this.audience(name);
    if (list !== undefined && --lookups.untilHold === 0) this.hold(list);
    return list;
  }

  private hold(list: ListenerList): void {
    lookups.untilHold = HOLD_EVERY;
    // A list that only borrows its listeners is not told when it goes out of date.
    if (this.#named?.get(list.name as Name) === list) this.#held = list;
  }

  /** The list of the name's other spelling, or else a new one. */
  private open(name: Name): ListenerList {
    if (typeof name === 'number') this.extras().hasNumbers = true;
    const respelled = this.#extras && this.findRespelled(name);
    if (respelled !== undefined) return respelled;
    const list = new ListenerList(this, name);
    if (this.#held === undefined && this.#named === undefined) this.#held = list;
    else this.named().set(name, list);
    return list;
  }

  private close(list: ListenerList): void {
    if (this.#held === list) this.#held = undefined;
    this.#named?.delete(list.name as Name);
  }

  /** Drops what was worked out from a list that has changed, and gives the hooks that it concerns. */
  private notice(list: ListenerList): Demand[] {
    const { wildcards, demands } = this.extras();
    if (list.name === undefined) return [...(demands?.values() ?? [])];
    wildcards?.forget(list);
    const demand = demands?.get(canonical(list.name));
    return demand ? [demand] : [];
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
