import type { LifetimeOptions } from '../../core/lifetime/owners.js';
import type { Subscription } from '../../core/lifetime/subscription.js';
import type { SubscriptionKind } from '../../core/lifetime/tracking.js';

/** When a watch warns, and who may end it. */
export interface WatchOptions extends LifetimeOptions {
  /** Warns once for each list that grows past this many listeners: 100 unless given, or Infinity. */
  warnAbove?: number | undefined;
  /** Gets each warning. The default is `console.warn`. */
  onWarning?: ((message: string) => void) | undefined;
}

/** A subscription that has not ended. */
export interface LiveSubscription {
  readonly kind: SubscriptionKind;
  /** The name of its event, command or check, its pattern, or its timer's key. */
  readonly name?: string | number | symbol;
  /** The file and line of your code that made it. */
  readonly place: string;
}

/** Notes each subscription that is made while it is active and not paused. */
export interface SubscriptionWatch extends Subscription {
  /** Those that are still active, oldest first. */
  live(): LiveSubscription[];
  /** Throws a LeakError unless all have ended. */
  assertNone(): void;
}
