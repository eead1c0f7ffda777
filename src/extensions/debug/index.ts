/** @module callwire/debug */
export { watchSubscriptions } from './watch.js';
export { LeakError } from './leak-error.js';
export type { LiveSubscription, SubscriptionWatch, WatchOptions } from './types.js';
export type { SubscriptionKind } from '../../core/lifetime/tracking.js';

// The other types in this entry's signatures, which a library's own declarations may have to name.
export type { Cleanup, DisposeOptions, Scope, ScopeOptions } from '../../core/lifetime/scope.js';
