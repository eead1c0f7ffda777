import { checkFunction } from '../../../support/arguments/checks.js';
import { finishAll, throwAfter } from '../../../support/errors/throw-all.js';
import { afterChange } from '../../lifetime/changes.js';
import { attach, type LifetimeOptions } from '../../lifetime/owners.js';
import { PlainSubscription } from '../../lifetime/plain-subscription.js';
import { Scope, stateOfScope } from '../../lifetime/scope.js';
import type { Subscription } from '../../lifetime/subscription.js';
import { debugSeam } from '../../lifetime/debug-seam.js';
import type { ListenerList, ListOwner } from '../list/listener-list.js';
import type { ErrorPolicy, Name } from '../list/types.js';

/** Starts a source, and leaves it to `scope` to stop it. */
export type DemandHook = (scope: Scope) => unknown;

/** One `onDemand`: it has a scope open for as long as anyone listens. */
class Hook {
  readonly #start: DemandHook;
  // The parent of each scope that it opens, which is how pauses and shutdowns reach those.
  readonly #owner: Scope;
  readonly #isWanted: () => boolean;
  #scope: Scope | undefined;

  constructor(start: DemandHook, owner: Scope, isWanted: () => boolean) {
    this.#start = start;
    this.#owner = owner;
    this.#isWanted = isWanted;
  }

  openIfWanted(): void {
    if (this.#scope || !stateOfScope(this.#owner).running || !this.#isWanted()) return;
    const [start, scope] = [this.#start, (this.#scope = new Scope(this.#owner))];
    try {
      start(scope);
    } catch (error) {
      if (this.#scope === scope) this.#scope = undefined;
      throwAfter(error, scope.dispose);
    }
  }

  closeIfUnwanted(): void {
    const scope = this.#scope;
    if (!scope || this.#isWanted()) return;
    this.#scope = undefined;
    scope.dispose();
  }
}

/** The `onDemand` hooks of one signal, or of one name. It can own a signal's list. */
export class Demand implements ListOwner {
  readonly policy: ErrorPolicy | undefined;
  readonly #hooks = new Set<Hook>();
  readonly #isWanted: () => boolean;

  constructor(isWanted: () => boolean, policy?: ErrorPolicy) {
    this.#isWanted = isWanted;
    this.policy = policy;
  }

  get size(): number {
    return this.#hooks.size;
  }

  add(start: DemandHook, owner: Scope, name?: Name): Subscription {
    const lifetime = stateOfScope(owner);
    const hook = new Hook(lifetime.traced(name, start), owner, this.#isWanted);
    this.#hooks.add(hook);
    try {
      lifetime.watch(({ active }) => {
        if (active) afterChange(() => hook.openIfWanted());
        else this.#hooks.delete(hook);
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
  const demand = new Demand(() => list.count > 0, list.policy);
  list.belongTo(demand);
  return demand;
}

/** Checks the arguments of an `onDemand`, and gives the scope that lasts as long as its subscription. */
export function hookScope(start: DemandHook, options: LifetimeOptions, name?: Name): Scope {
  checkFunction('hook', start);
  const scope = new Scope();
  attach(stateOfScope(scope), options);
  debugSeam.announce?.('listener', stateOfScope(scope), name, start);
  return scope;
}
