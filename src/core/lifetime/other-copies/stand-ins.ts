// Another copy's subscriptions and scopes, as lifetimes that the scopes of this copy can hold.
import { throwAll } from '../../../support/errors/throw-all.js';
import type {
  AnyLifetime,
  Guest,
  GuestScope,
  PendingWork,
} from '../../../support/host/other-copies.js';
import { afterChange } from '../changes.js';
import { Lifetime } from '../lifetime.js';
import { askAboutCleanups } from '../running-cleanup.js';
import { ScopeState } from '../scope-state.js';

const standIns = /* @__PURE__ */ new WeakMap<Guest, Lifetime>();

export function standInFor(guest: Guest): Lifetime {
  let standIn = standIns.get(guest);
  if (!standIn) {
    standIn = guest.scope ? new ScopeStandIn(guest, guest.scope) : new StandIn(guest);
    standIns.set(guest, standIn);
  }
  return standIn;
}

/** Has `lifetime` pass its pauses on to a lifetime of another copy, and returns it. */
export function passingPauses(lifetime: Lifetime, foreign: Pick<AnyLifetime, 'hold'>): Lifetime {
  let isHolding = false;
  lifetime.watch(({ paused }) => {
    if (paused === isHolding) return;
    isHolding = paused;
    afterChange(() => foreign.hold(paused ? 1 : -1));
  });
  return lifetime;
}

/** It passes on what it is told, and is active until its guest has finished. */
class StandIn extends Lifetime {
  readonly #guest: Guest;

  constructor(guest: Guest) {
    super();
    this.#guest = guest;
    passingPauses(this, guest);
    guest.onFinished(() => super.dispose());
  }

  override dispose(): void {
    throwAll(this.#guest.dispose());
  }

  override drain(): PendingWork | undefined {
    return this.#guest.drain();
  }
}

/** A scope that leaves its shutdown to its guest. Its one member keeps it until that has finished. */
class ScopeStandIn extends ScopeState {
  readonly #scope: GuestScope;

  constructor(guest: Guest, scope: GuestScope) {
    super({
      dispose: () => {
        this.markDisposed();
        throwAll(guest.dispose());
      },
      disposeAsync: async (timeout) => throwAll(await scope.disposeAsync(timeout)),
      hasOwnDisposeAsync: () => true,
    });
    this.#scope = scope;
    scope.heldBy(this);
    askAboutCleanups(scope.ifAwaitedBy);
    guest.onFinished((errors) => {
      this.markDisposed();
      for (const error of errors) this.keepError(error);
    });
    this.adopt(new StandIn(guest));
  }

  override isShuttingDown(): boolean {
    return this.#scope.isShuttingDown();
  }
}
