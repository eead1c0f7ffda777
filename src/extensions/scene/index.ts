export { SceneNode } from './scene-node';
export { Stage } from './stage';
export { removeSelf } from './remove-self';
export type { Pointers } from './input/pointers';
export type {
  BatchHandlers,
  Canvas,
  NodeNumbers,
  NodeOptions,
  Pointer,
  PointerHandlers,
  PointerPhase,
  SwallowOptions,
} from './types';

// The other types in this entry's signatures, which a library's own declarations may have to name.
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
export type { Action } from '../time/actions/action';
export type { Point } from '../time/point';
export type { Scheduler } from '../time/scheduler';
export type { ActionRun, EveryOptions, SchedulerOptions, TimerOptions } from '../time/types';
