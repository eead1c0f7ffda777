// Another copy's subscriptions and scopes, as lifetimes that the scopes of this copy can hold.
import { throwAll } from '../../../support/errors/throw-all.js';
import type {
  AnyLifetime,
  Guest,
  GuestScope,
  PendingWork,
  WorkReport,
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

/** For a subscription or scope of the first releases, which can only be paused. A step ends it. */
export class EarlyStandIn extends Lifetime {
  #hasEnded = false;

  constructor(foreign: AnyLifetime) {
    super();
    passPauses(this, foreign);
    foreign.watch(({ active }) => (this.#hasEnded = !active));
  }

  override hidesWork(): boolean {
    return !this.#hasEnded;
  }
}

/** Has `lifetime` pass its pauses on to a lifetime of another copy. */
function passPauses(lifetime: Lifetime, foreign: Pick<AnyLifetime, 'hold'>): void {
  let isPausing = false;
  lifetime.watch(({ paused }) => {
    if (paused === isPausing) return;
    isPausing = paused;
    afterChange(() => foreign.hold(paused ? 1 : -1));
  });
}

/** It passes on what it is told, and is active until its guest has finished. */
class StandIn extends Lifetime {
  readonly #guest: Guest;

  constructor(guest: Guest) {
    super();
    this.#guest = guest;
    passPauses(this, guest);
    guest.onFinished(() => super.dispose());
  }

  override dispose(): void {
    throwAll(this.#guest.dispose());
  }

  override drain(): PendingWork | undefined {
    return this.#guest.drain();
  }

  override activity(): WorkReport | undefined {
    return this.#guest.activity?.();
  }

  override hidesWork(): boolean {
    return this.#guest.hidesWork?.() ?? true;
  }

  override expectEnd(isExpected: boolean): void {
    this.#guest.expectEnd?.(isExpected);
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
      for (const error of errors) this.failures.keep(error);
    });
    this.adopt(new StandIn(guest));
  }

  override isShuttingDown(): boolean {
    return super.isShuttingDown() || (!this.failures.wasCutShort && this.#scope.isShuttingDown());
  }

  override waitNoMore(error: unknown): void {
    super.waitNoMore(error);
    this.#scope.cutShort?.(error);
  }

  protected override ownCleanups(): string[] {
    return this.#scope.stillRunning?.() ?? ['A scope of an earlier release'];
  }
}
