import type { LifetimeOptions } from '../../core/lifetime/owners.js';
import type { Subscription } from '../../core/lifetime/subscription.js';
import type { SubscriptionKind } from '../../core/lifetime/debug-seam.js';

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

/** One call of a callback. */
export interface TracedCall {
  readonly kind: SubscriptionKind | 'middleware';
  /** The event, the command, the check, or the delegate's method. */
  readonly name?: string | number | symbol;
  /** The function's name, `Class.method` for one that was wired or bound, or else the file and line that registered it. */
  readonly callback: string;
  /** Those three joined for people, as in `listener paid: Receipts.send`. It holds no argument. */
  readonly title: string;
  /** What the callback is called with. */
  readonly args: readonly unknown[];
}

/** How a call has ended. */
export interface CallEnd {
  /** False if it threw, or its promise rejected. */
  readonly ok: boolean;
  readonly error?: unknown;
  readonly durationMs: number;
}

/** Watches one call. `run` makes it, and calls `ended` once the callback, and any promise of it, has finished. */
export type CallTracer = (
  call: TracedCall,
  run: (ended?: (end: CallEnd) => unknown) => void,
) => unknown;

/** One subscription to an emitter. */
export interface ListenerDescription {
  /** The event or the method. Where no name was asked for, a wildcard has its pattern. */
  readonly name?: string | number | symbol;
  /** As that of a TracedCall. The file and line are known only under a trace or a watch. */
  readonly callback: string;
  readonly priority: number;
  readonly once: boolean;
  readonly paused: boolean;
}
