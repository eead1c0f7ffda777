import { checkName } from '../../../support/arguments/checks.js';
import { finishAll } from '../../../support/errors/throw-all.js';
import { afterChange } from '../../lifetime/changes.js';
import { type Scope, stateOfScope } from '../../lifetime/scope.js';
import type { Subscription } from '../../lifetime/subscription.js';
import type { Entry } from '../list/entry.js';
import { ListenerList } from '../list/listener-list.js';
import type { ErrorPolicy, Name } from '../list/types.js';
import type { Channels } from './channels.js';
import { Demand, type DemandHook } from './demand.js';
import { Mailbox } from './mailbox.js';
import type { NamedLists, Routing } from './named-lists.js';
import { canonical, type NameTest } from './names.js';
import { Wildcards } from './wildcards.js';

/** The `onDemand` hooks of one name. */
interface NameDemand {
  readonly demand: Demand;
  /** How many wildcards hear the name. It is kept up, as a recount at each change takes cubic time. */
  wildcards: number;
}

/** What most dispatchers never need: `onError`, `bail`, `enabled`, wildcards, posts and demand. */
export class Router implements Routing {
  readonly policy: ErrorPolicy | undefined;
  readonly #lists: NamedLists;
  #enabled = true;
  #wildcards: Wildcards | undefined;
  #mailbox: Mailbox | undefined;
  #demands: Map<string | symbol, NameDemand> | undefined;

  /** Takes over the routing of `channels`. An `onError` gets the error and the name. */
  constructor(channels: Channels, policy?: ErrorPolicy) {
    this.policy = policy;
    this.#lists = channels.routeWith(this);
  }

  get enabled(): boolean {
    return this.#enabled;
  }

  set enabled(enabled: boolean) {
    this.#enabled = enabled;
  }

  get mailbox(): Mailbox {
    return (this.#mailbox ??= new Mailbox());
  }

  get wildcardList(): ListenerList | undefined {
    return this.#wildcards?.list;
  }

  countWildcards(name: Name): number {
    return this.#wildcards?.hearing(name).length ?? 0;
  }

  route(name: Name): ListenerList | undefined {
    const audience = this.#enabled ? this.audience(name) : undefined;
    // Beside wildcards, a name that nobody hears has a list too.
    return audience?.count === 0 ? undefined : audience;
  }

  /** Who hears the name, enabled or not, as one list that takes the event's own arguments. */
  audience(name: Name): ListenerList | undefined {
    const wildcards = this.#wildcards;
    if (wildcards !== undefined && wildcards.list.count > 0) {
      const known = wildcards.audience(name);
      if (known !== undefined) return known;
      checkName('name', name);
      return wildcards.gather(name, this.#lists.find(name), this.#lists.size);
    }
    const own = this.#lists.find(name);
    // A list tells `onError` its own name, which must be spelled as the emit spelled it.
    if (own === undefined || own.name === name || !this.policy?.onError) return own;
    return ListenerList.borrowing(own.snapshot(), this.policy, name);
  }

  /** The list for entries whose key is the test for the names that they hear. */
  openWildcards(): ListenerList {
    return (this.#wildcards ??= new Wildcards(this)).list;
  }

  addHook(name: Name, start: DemandHook, owner: Scope): Subscription {
    const demands = (this.#demands ??= new Map<string | symbol, NameDemand>());
    const key = canonical(name);
    const named: NameDemand = demands.get(key) ?? {
      demand: new Demand(() => named.wildcards > 0 || !!this.#lists.find(name)),
      wildcards: this.countWildcards(name),
    };
    const { demand } = named;
    demands.set(key, named);
    try {
      return demand.add(start, owner, name);
    } finally {
      stateOfScope(owner).watch(() =>
        afterChange(() => demand.size === 0 && demands.get(key) === named && demands.delete(key)),
      );
    }
  }

  listGrew(list: ListenerList, { key }: Entry): void {
    this.#wildcards?.forget(list);
    if (this.#demands) for (const demand of this.#count(list, key, 1)) demand.listGrew();
  }

  listChanged(list: ListenerList, key?: unknown): void {
    this.#wildcards?.forget(list);
    if (this.#demands) finishAll(this.#count(list, key, -1), (demand) => demand.listChanged());
  }

  /** Counts a listener with this key in or out of the list, and gives the hooks that this concerns. */
  #count({ name }: ListenerList, key: unknown, change: 1 | -1): Demand[] {
    if (name !== undefined) {
      const named = this.#demands?.get(canonical(name));
      return named ? [named.demand] : [];
    }
    // The wildcards' list has no name.
    const hears = key as NameTest | undefined;
    const concerned: Demand[] = [];
    this.#demands?.forEach((named, name) => {
      if (!hears?.(name)) return;
      named.wildcards += change;
      concerned.push(named.demand);
    });
    return concerned;
  }
}

/** The router of these channels, if they have needed one. */
export function routerOf(channels: Channels): Router | undefined {
  return channels.routing as Router | undefined;
}

/** The same, made now if they have not. */
export function ensureRouter(channels: Channels): Router {
  return routerOf(channels) ?? new Router(channels);
}
