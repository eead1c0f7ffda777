/** @module callwire/scene */
export { SceneNode } from './scene-node.js';
export { Stage } from './stage.js';
export { removeSelf } from './remove-self.js';
export type { Pointers } from './input/pointers.js';
export type {
  BatchHandlers,
  Canvas,
  DomPointerEvent,
  NodeNumbers,
  NodeOptions,
  Pointer,
  PointerHandlers,
  PointerPhase,
  SwallowOptions,
} from './types.js';

// The other types in this entry's signatures, which a library's own declarations may have to name.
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
export type { Action } from '../time/actions/action.js';
export type { SetOn, Takes } from '../time/actions/instants.js';
export type { Point } from '../time/point.js';
export type { Scheduler } from '../time/scheduler.js';
export type {
  ActionOptions,
  ActionRun,
  EveryOptions,
  SchedulerOptions,
  StartOptions,
  TimerOptions,
} from '../time/types.js';
