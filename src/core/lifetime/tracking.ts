import type { Lifetime } from './lifetime.js';

/** What a subscription was made for. */
export type SubscriptionKind = 'listener' | 'command' | 'check' | 'delegate' | 'timer';

/** A lifetime, or an entry of a listener list, which is given one only if a watch is running. */
export type Tracked = Lifetime | { readonly arrival: number };

/** The seam for `callwire/debug`. Whatever registers a callback for the user tells `registered`. */
export const tracking: {
  registered: ((kind: SubscriptionKind, tracked: Tracked, name?: PropertyKey) => void) | undefined;
} = { registered: undefined };
