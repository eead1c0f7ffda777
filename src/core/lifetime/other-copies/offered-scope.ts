import { unbundle } from '../../../support/errors/throw-all.js';
import type { GuestScope, Holder, OwnerScope } from '../../../support/host/other-copies.js';
import { ifAwaitedHere } from '../running-cleanup.js';
import { ScopeState } from '../scope-state.js';
import { cutShort } from '../shutdown.js';
import { standInFor } from './stand-ins.js';

/** The state of one of this copy's scopes, with what it offers to another copy of the package. */
export class OfferedScope extends ScopeState {
  #foreignHolders: Holder[] | undefined;
  #asOwner: OwnerScope | undefined;

  override holders(): readonly Holder[] {
    return this.#foreignHolders ? [...super.holders(), ...this.#foreignHolders] : super.holders();
  }

  asOwner(): OwnerScope {
    return (this.#asOwner ??= {
      isActive: () => this.active,
      adopt: (guest) => this.adopt(standInFor(guest)),
    });
  }

  override asGuestScope(): GuestScope {
    return {
      isShuttingDown: () => this.isShuttingDown(),
      disposeAsync: async (timeout) => {
        try {
          await this.overrides.disposeAsync(timeout);
          return [];
        } catch (error) {
          return unbundle(error);
        }
      },
      heldBy: (holder) => void (this.#foreignHolders ??= []).push(holder),
      ifAwaitedBy: ifAwaitedHere,
      stillRunning: () => this.stillRunning(),
      cutShort: (error) => cutShort(this, error),
    };
  }
}
