// The types in both entries' signatures, which a library's own declarations may have to name.
export type { DemandHook } from '../../core/dispatch/routing/demand.js';
export type {
  ListenerOptions,
  ListenerSubscription,
  PriorityOptions,
} from '../../core/dispatch/types.js';
export type { EventDispatcherView } from '../../events/dispatcher-view.js';
export type { EventDispatcher } from '../../events/event-dispatcher.js';
export type {
  EmitArguments,
  EventArguments,
  EventDispatcherOptions,
  EventListenerLike,
  EventMap,
  EventName,
  HeardName,
  MustBe,
  UnknownEvents,
} from '../../events/event-map.js';
export type {
  NextOptions,
  SignalListenerLike,
  SignalView,
  StreamOptions,
} from '../../events/types.js';
export type { FitsEach, NoCall } from '../../events/unions.js';
export type {
  AnyEventListener,
  EventPattern,
  MatchedName,
  SpreadEvent,
} from '../../events/wildcard-types.js';
export type { Cleanup, DisposeOptions, Scope, ScopeOptions } from '../../core/lifetime/scope.js';
export type { Subscription } from '../../core/lifetime/subscription.js';
export type { LifetimeOptions } from '../../core/lifetime/owners.js';
export type {
  AnyEvents,
  DispatcherEvents,
  EmitterArguments,
  EmitterArgumentsLike,
  EmitterEvents,
  EmitterHandler,
  EmitterHandlerLike,
  EmitterName,
  EmitterOf,
  NameAsKey,
  UntypedName,
} from './types.js';
