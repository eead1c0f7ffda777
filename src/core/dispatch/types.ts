import type { LifetimeOptions } from '../lifetime/owners.js';
import type { Subscription } from '../lifetime/subscription.js';

/** Where a listener stands, and who may end it. */
export interface PriorityOptions extends LifetimeOptions {
  /** Lower runs first, and ties keep subscription order. The default is 0. */
  priority?: number | undefined;
}

/** How a listener subscribes. */
export interface ListenerOptions extends PriorityOptions {
  /** Ends the subscription just before its first call. */
  once?: boolean | undefined;
}

/** A subscription with a place in a dispatch order. */
export interface ListenerSubscription extends Subscription {
  /** Lower runs first; a new value counts from the next dispatch. */
  priority: number;
}

/** The results of listeners, each of which is called when its result is asked for. `for await` awaits them. */
export type EachResult<Result> = IterableIterator<Result> & AsyncIterable<Awaited<Result>>;
