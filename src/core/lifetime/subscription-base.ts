import { AS_GUEST, type Guest } from '../../support/host/other-copies.js';
import { detachedMethod } from '../handles/anchor.js';
import { Handle } from '../handles/handle.js';
import type { Lifetime } from './lifetime.js';
import { guestOf } from './other-copies/guest.js';
import type { Detachable, Subscription, Usable } from './subscription.js';
import { ASYNC_DISPOSE, DISPOSE } from './symbols.js';

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging
   -- The interface gives a type to the DISPOSE method, whose key is only known at run time, and
   leaves each subclass its own way to make `dispose` work detached. */
export interface SubscriptionBase extends Usable, Detachable {}

/** What every Subscription and Scope can do. It has no fields, so it adds nothing to their size. */
export abstract class SubscriptionBase extends Handle {
  /** True until it is disposed. */
  get active(): boolean {
    return lifetimeOf(this).active;
  }

  /** True while it or a scope above it is paused. */
  get paused(): boolean {
    return lifetimeOf(this).paused;
  }

  /** Holds its callbacks back until `resume`. */
  pause(): void {
    lifetimeOf(this).pause();
  }

  /** Undoes its own `pause`, and no other. */
  resume(): void {
    lifetimeOf(this).resume();
  }

  /** @internal */
  [DISPOSE](): void {
    this.dispose();
  }

  /** @internal */
  async [ASYNC_DISPOSE](this: { dispose(): void; disposeAsync?(): Promise<void> }): Promise<void> {
    await (this.disposeAsync ? this.disposeAsync() : this.dispose());
  }

  /** @internal */
  [AS_GUEST](): Guest {
    return guestOf(lifetimeOf(this));
  }

  /** @internal */
  toJSON(): object {
    return { ...this, ...this.internalSummary() };
  }

  /** @internal */
  override internalSummary(): object {
    return { active: this.active, paused: this.paused };
  }

  /** @internal */
  abstract internalLifetime(): Lifetime;
}

/** The state behind one of our subscriptions, or behind a Proxy for one. */
export function lifetimeOf(subscription: Subscription): Lifetime {
  if (!(subscription instanceof SubscriptionBase)) throw detachedMethod();
  return subscription.internalLifetime();
}
