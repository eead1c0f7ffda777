import type { Stop } from '../core/dispatch/list/stop.js';
import type {
  ListenerOptions,
  ListenerSubscription,
  PriorityOptions,
} from '../core/dispatch/types.js';
import type { FitsEach } from './unions.js';

/** A signal's listener. With a `void` result, whatever it returns besides `STOP` is ignored. */
export type SignalListener<Args extends unknown[], Result = void> = (
  ...args: Args
) => [void] extends [Result] ? unknown : Result | Stop;

/** What a signal takes as a listener. If its arguments are a union, one may leave the last out. */
export type SignalListenerLike<Args extends unknown[], Result = void> =
  SignalListener<Args, Result> | FitsEach<Args, ReturnType<SignalListener<[], Result>>>;

/** How a Signal behaves. */
export interface SignalOptions {
  /** Gets each error and rejection of a listener, in place of the caller of `emit`. */
  onError?: ((error: unknown) => void) | undefined;
  /** Has the first error end the dispatch, so that later listeners are not called. */
  bail?: boolean | undefined;
  /** Calls a late subscriber at once with the last emit's arguments. */
  replay?: boolean | undefined;
}

/** Which emit to wait for, and who may end the wait. */
export interface NextOptions<Args extends unknown[] = unknown[]> extends PriorityOptions {
  /** Passes over the emits for which it is falsy. If it throws, the wait ends with that error. */
  filter?: ((...args: Args) => unknown) | FitsEach<Args> | undefined;
}

/** How a stream buffers. */
export interface StreamOptions<Args extends unknown[] = unknown[]> extends NextOptions<Args> {
  /** How many unread emits it holds. The default is 10,000. */
  limit?: number | undefined;
  /** Past the limit: end with a StreamOverflowError (the default), or drop the oldest emit. */
  overflow?: 'throw' | 'drop-oldest' | undefined;
}

/** The subscribing half of a Signal. */
export interface SignalView<Args extends unknown[] = [], Result = void> {
  /** The number of subscriptions, paused ones included. */
  readonly listenerCount: number;
  /** Subscribes; a listener added during a dispatch is called from the next one. */
  on(listener: SignalListenerLike<Args, Result>, options?: ListenerOptions): ListenerSubscription;
  /** Subscribes for one call. */
  once(listener: SignalListenerLike<Args, Result>, options?: PriorityOptions): ListenerSubscription;
  /** Removes every subscription of this function, and returns whether there was one. */
  off(listener: SignalListenerLike<Args, Result>): boolean;
  /** Resolves with the next emit's arguments; an abort or a clear rejects it. */
  next(options?: NextOptions<Args>): Promise<Args>;
  /** Yields the arguments of every emit from now on, until a clear. */
  stream(options?: StreamOptions<Args>): AsyncIterableIterator<Args>;
}
