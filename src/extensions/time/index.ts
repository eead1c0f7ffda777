export { Scheduler } from './scheduler';
export type { Point } from './point';
export type { ActionRun, EveryOptions, SchedulerOptions, TimerOptions } from './types';

export type { Action, AnyAction, TargetOfAll } from './actions/action';
export { parallel, sequence } from './actions/groups';
export { call, delay, set } from './actions/instants';
export { by, rotateTo, scaleBy, to } from './actions/motions';
export { bezierBy, bezierTo, jumpBy, jumpTo } from './actions/paths';
export { forever, repeat } from './actions/repeats';
export { ease, reverse, speed } from './actions/retiming';

export * from './easings';

// The other types in this entry's signatures, which a library's own declarations may have to name.
export type { ListenerOptions, ListenerSubscription } from '../../core/dispatch/types';
export type { Cleanup, DisposeOptions, Scope, ScopeOptions } from '../../core/lifetime/scope';
export type { Subscription } from '../../core/lifetime/subscription';
export type { LifetimeOptions } from '../../core/lifetime/owners';
export type { Settable } from './actions/instants';
