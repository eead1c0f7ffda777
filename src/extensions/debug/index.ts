export { watchSubscriptions } from './watch';
export { LeakError } from './leak-error';
export type { LiveSubscription, SubscriptionWatch, WatchOptions } from './types';
export type { SubscriptionKind } from '../../core/lifetime/tracking';

// The other types in this entry's signatures, which a library's own declarations may have to name.
export type { Cleanup, DisposeOptions, Scope, ScopeOptions } from '../../core/lifetime/scope';
