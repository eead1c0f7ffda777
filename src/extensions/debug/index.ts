/** @module callwire/debug */
export { traceCallbacks } from './trace.js';
export { listenersOf } from './listeners-of.js';
export { watchSubscriptions } from './watch.js';
export { LeakError } from './leak-error.js';
export type {
  CallEnd,
  CallTracer,
  ListenerDescription,
  LiveSubscription,
  TracedCall,
  SubscriptionWatch,
  WatchOptions,
} from './types.js';
export type { SubscriptionKind } from '../../core/lifetime/debug-seam.js';

// The other types in this entry's signatures, which a library's own declarations may have to name.
export type { Cleanup, DisposeOptions, Scope, ScopeOptions } from '../../core/lifetime/scope.js';
export type { LifetimeOptions } from '../../core/lifetime/owners.js';
export type { Subscription } from '../../core/lifetime/subscription.js';
