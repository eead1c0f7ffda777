import type {
  ListenerOptions,
  ListenerSubscription,
  PriorityOptions,
} from '../core/dispatch/types.js';
import type { EventListenerLike, EventMap, EventName, MustBe, UnknownEvents } from './event-map.js';
import type { NextOptions, SignalView, StreamOptions } from './types.js';
import type { AnyEventListener, EventPattern, MatchedName } from './wildcard-types.js';

/** The subscribing half of an EventDispatcher. One with more events passes for one with fewer. */
export interface EventDispatcherView<Events extends EventMap<Events> = UnknownEvents> {
  /** For the compiler only, which compares two views by it. */
  readonly '~events'?: {
    [Name in keyof Events as Exclude<Name, keyof MustBe<never>>]-?: Events[Name];
  };
  /** Subscribes; a listener added during a dispatch is called from the next one. */
  on<Name extends EventName<Events>>(
    name: Name,
    listener: EventListenerLike<Events, Name>,
    options?: ListenerOptions,
  ): ListenerSubscription;
  /** Subscribes for one call. */
  once<Name extends EventName<Events>>(
    name: Name,
    listener: EventListenerLike<Events, Name>,
    options?: PriorityOptions,
  ): ListenerSubscription;
  /** Subscribes to every name, in the same priority order as that name's own listeners. */
  onAny(listener: AnyEventListener<Events>, options?: ListenerOptions): ListenerSubscription;
  /** As `onAny`, for the names in a list; one that is listed twice is heard once. */
  onMatch<Name extends EventName<Events>>(
    names: readonly Name[],
    listener: NoInfer<AnyEventListener<Events, Name>>,
    options?: ListenerOptions,
  ): ListenerSubscription;
  /** As `onAny`, for the names that start as a pattern such as `user.*` does. */
  onMatch<Pattern extends `${string}*`>(
    pattern: EventPattern<Events, Pattern>,
    listener: NoInfer<AnyEventListener<Events, MatchedName<Events, Pattern>>>,
    options?: ListenerOptions,
  ): ListenerSubscription;
  /** One name as a signal, for helpers that take one. Each call makes a new view. */
  signalOf<Name extends EventName<Events>>(name: Name): SignalView<Required<Events>[Name]>;
  /** Removes this function's subscriptions to the name, and returns whether there was one. */
  off<Name extends EventName<Events>>(
    name: Name,
    listener: EventListenerLike<Events, Name>,
  ): boolean;
  /** Resolves with the arguments of the name's next emit; an abort or a clear rejects it. */
  next<Name extends EventName<Events>>(
    name: Name,
    options?: NextOptions<Required<Events>[Name]>,
  ): Promise<Required<Events>[Name]>;
  /** Yields the arguments of every emit of the name from now on, until a clear. */
  stream<Name extends EventName<Events>>(
    name: Name,
    options?: StreamOptions<Required<Events>[Name]>,
  ): AsyncIterableIterator<Required<Events>[Name]>;
  /** The number of subscriptions that hear the name, paused and wildcard ones included. */
  listenerCount(name: EventName<Events>): number;
  /** Whether any subscription hears the name. */
  hasListeners(name: EventName<Events>): boolean;
}
