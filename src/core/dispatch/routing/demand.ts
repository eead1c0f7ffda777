import { checkFunction } from '../../../support/arguments/checks';
import { finishAll, throwAfter } from '../../../support/errors/throw-all';
import { afterChange } from '../../lifetime/changes';
import type { Lifetime } from '../../lifetime/lifetime';
import { groupOf, lifetimeUnder } from '../../lifetime/owners';
import { PlainScope } from '../../lifetime/plain-scope';
import { PlainSubscription } from '../../lifetime/plain-subscription';
import type { Scope } from '../../lifetime/scope';
import type { LifetimeOptions, Subscription } from '../../lifetime/subscription';
import { tracking } from '../../lifetime/tracking';
import type { ListenerList, ListOwner } from '../list/listener-list';
import type { ErrorHandler, Name } from '../list/types';

/** Starts a source, and leaves it to `scope` to stop it. */
export type DemandHook = (scope: Scope) => unknown;

/** One `onDemand`: it has a scope open for as long as anyone listens. */
class Hook {
  readonly #start: DemandHook;
  readonly #lifetime: Lifetime;
  readonly #isWanted: () => boolean;
  #scope: Scope | undefined;

  constructor(start: DemandHook, lifetime: Lifetime, isWanted: () => boolean) {
    this.#start = start;
    this.#lifetime = lifetime;
    this.#isWanted = isWanted;
  }

  openIfWanted(): void {
    if (this.#scope || !this.#lifetime.running || !this.#isWanted()) return;
    const [start, scope] = [this.#start, (this.#scope = new PlainScope())];
    try {
      start(scope);
    } catch (error) {
      if (this.#scope === scope) this.#scope = undefined;
      throwAfter(error, scope.dispose);
    }
  }

  closeIfUnwanted(): void {
    const scope = this.#scope;
    if (!scope || (this.#lifetime.active && this.#isWanted())) return;
    this.#scope = undefined;
    scope.dispose();
  }

  /** Its own subscription has been paused, resumed or disposed. */
  follow(): void {
    const { active, paused } = this.#lifetime;
    if (active && this.#scope) groupOf(this.#scope).hold(paused ? 1 : -1);
    afterChange(() => (active ? this.openIfWanted() : this.closeIfUnwanted()));
  }
}

/** The `onDemand` hooks of one signal, or of one name. It can own a signal's list. */
export class Demand implements ListOwner {
  readonly onError: ErrorHandler | undefined;
  readonly #hooks = new Set<Hook>();
  readonly #isWanted: () => boolean;

  constructor(isWanted: () => boolean, onError?: ErrorHandler) {
    this.#isWanted = isWanted;
    this.onError = onError;
  }

  get size(): number {
    return this.#hooks.size;
  }

  add(start: DemandHook, lifetime: Lifetime): Subscription {
    const hook = new Hook(start, lifetime, this.#isWanted);
    this.#hooks.add(hook);
    try {
      lifetime.watch(({ active }) => {
        if (!active) this.#hooks.delete(hook);
        hook.follow();
      });
    } catch (error) {
      throwAfter(error, () => lifetime.dispose());
    }
    return new PlainSubscription(lifetime);
  }

  listGrew(): void {
    for (const hook of this.#hooks) hook.openIfWanted();
  }

  listChanged(): void {
    afterChange(() => finishAll(Array.from(this.#hooks), (hook) => hook.closeIfUnwanted()));
  }
}

/** Becomes the owner of a list that has no other use for one. */
export function demandOn(list: ListenerList): Demand {
  const demand = new Demand(() => list.count > 0, list.onError);
  list.belongTo(demand);
  return demand;
}

/** Checks the arguments of an `onDemand`, and gives its lifetime. */
export function hookLifetime(start: DemandHook, options: LifetimeOptions, name?: Name): Lifetime {
  checkFunction('hook', start);
  const lifetime = lifetimeUnder(options);
  tracking.registered?.('listener', lifetime, name);
  return lifetime;
}
