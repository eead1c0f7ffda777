// The types in both entries' signatures, which a library's own declarations may have to name.
export type { DemandHook } from '../../core/dispatch/routing/demand';
export type {
  ListenerOptions,
  ListenerSubscription,
  PriorityOptions,
} from '../../core/dispatch/types';
export type { EventDispatcherView } from '../../events/dispatcher-view';
export type { EventDispatcher } from '../../events/event-dispatcher';
export type {
  EventArguments,
  EventDispatcherOptions,
  EventListenerLike,
  EventMap,
  EventName,
  HeardName,
  MustBe,
  UnknownEvents,
} from '../../events/event-map';
export type {
  NextOptions,
  SignalListenerLike,
  SignalView,
  StreamOptions,
} from '../../events/types';
export type { FitsEach, NoCall } from '../../events/unions';
export type {
  AnyEventListener,
  EventPattern,
  MatchedName,
  SpreadEvent,
} from '../../events/wildcard-types';
export type { Cleanup, DisposeOptions, Scope, ScopeOptions } from '../../core/lifetime/scope';
export type { Subscription } from '../../core/lifetime/subscription';
export type { LifetimeOptions } from '../../core/lifetime/owners';
export type {
  AnyEvents,
  DispatcherEvents,
  EmitterArguments,
  EmitterEvents,
  EmitterHandler,
  EmitterName,
  EmitterOf,
  NameAsKey,
} from './types';
