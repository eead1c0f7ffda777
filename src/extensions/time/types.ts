import type { LifetimeOptions } from '../../core/lifetime/owners.js';
import type { Subscription } from '../../core/lifetime/subscription.js';

/** How a Scheduler behaves. */
export interface SchedulerOptions {
  /** Gets each error and rejection of a callback, in place of the caller of `tick`. */
  onError?: ((error: unknown) => void) | undefined;
  /** The most calls of one timer in one tick; the rest are dropped. The default is 100. */
  maxCatchUp?: number | undefined;
}

/** How the real clock runs, and who may stop it. */
export interface StartOptions extends LifetimeOptions {
  /** The most milliseconds of real time that one frame may bring. The default is Infinity. */
  maxDelta?: number | undefined;
}

/** How a timer is known, and who may end it. */
export interface TimerOptions extends LifetimeOptions {
  /** Replaces the timer that has this key in the same scope. */
  key?: string | symbol | undefined;
}

/** When a repeating timer starts and ends. */
export interface EveryOptions extends TimerOptions {
  /** How many calls there are in all. The default is Infinity. */
  times?: number | undefined;
  /** Milliseconds until the first call. The default is the interval. */
  delay?: number | undefined;
}

/** How a run of an action is known, and who may end it. */
export interface ActionOptions extends LifetimeOptions {
  /** Stops the run that has this key on the same target. */
  key?: string | symbol | undefined;
}

/** An action that is running on a target. */
export interface ActionRun extends Subscription {
  /** Resolves with true when the action has run to its end, or false if it was stopped. */
  readonly finished: Promise<boolean>;
}
