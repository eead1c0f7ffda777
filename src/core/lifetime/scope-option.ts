// Reads a scope that a user has passed. It goes by shape, so a bundle with no Scope needs none of its code.
import { refuse } from '../../support/arguments/checks.js';
import {
  anyLifetimeOf,
  ask,
  AS_GUEST,
  AS_OWNER,
  type OwnerScope,
} from '../../support/host/other-copies.js';
import type { Lifetime } from './lifetime.js';
import { guestOf } from './other-copies/guest.js';
import { SubscriptionBase } from './subscription-base.js';

/** A scope, as what is registered with it knows it. There is one for each scope. */
export interface Owner {
  readonly active: boolean;
  adopt(lifetime: Lifetime): void;
}

const foreignOwners = /* @__PURE__ */ new WeakMap<OwnerScope, Owner>();

/** Checks that `scope` is a Scope, of this copy of the package or another. */
export function ownerOf(scope: unknown, name = 'scope'): Owner {
  if (scope instanceof SubscriptionBase) {
    const lifetime = scope.internalLifetime();
    if ('adopt' in lifetime) return lifetime as Owner;
  }
  const foreign = ask(scope, AS_OWNER);
  if (foreign) return foreignOwner(foreign);
  if (!ask(scope, AS_GUEST) && anyLifetimeOf(scope)) {
    throw new TypeError(
      `${name} is from an earlier release of callwire, whose scopes take no callbacks of another copy. Upgrade that copy, or pass the subscription to ${name}.add().`,
    );
  }
  refuse(name, 'a Scope', scope);
}

function foreignOwner(foreign: OwnerScope): Owner {
  const owner = foreignOwners.get(foreign) ?? {
    get active() {
      return foreign.isActive();
    },
    adopt: (lifetime) => foreign.adopt(guestOf(lifetime)),
  };
  foreignOwners.set(foreign, owner);
  return owner;
}
