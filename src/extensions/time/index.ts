/** @module callwire/time */
export { Scheduler } from './scheduler.js';
export type { Point } from './point.js';
export type {
  ActionOptions,
  ActionRun,
  EveryOptions,
  SchedulerOptions,
  StartOptions,
  TimerOptions,
} from './types.js';

export type { Action, AnyAction, TargetOfAll } from './actions/action.js';
export { animate } from './actions/animate.js';
export { parallel, sequence } from './actions/groups.js';
export { call, delay, set } from './actions/instants.js';
export { by, rotateTo, scaleBy, to } from './actions/motions.js';
export { bezierBy, bezierTo, jumpBy, jumpTo } from './actions/paths.js';
export { forever, repeat } from './actions/repeats.js';
export { ease, reverse, speed } from './actions/retiming.js';
export { targeted } from './actions/targeted.js';

export * from './easings.js';

// The other types in this entry's signatures, which a library's own declarations may have to name.
export type { ListenerOptions, ListenerSubscription } from '../../core/dispatch/types.js';
export type { Cleanup, DisposeOptions, Scope, ScopeOptions } from '../../core/lifetime/scope.js';
export type { Subscription } from '../../core/lifetime/subscription.js';
export type { LifetimeOptions } from '../../core/lifetime/owners.js';
export type { KeepingLiterals, SetOn, Settable, Takes } from './actions/instants.js';
