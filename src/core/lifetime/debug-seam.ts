import type { AnyFunction } from '../../support/functions/types.js';
import type { Lifetime } from './lifetime.js';

/** What a subscription was made for. */
export type SubscriptionKind = 'listener' | 'command' | 'check' | 'delegate' | 'timer';

/** What a callback was registered as. */
export type CallbackKind = SubscriptionKind | 'middleware';

/** A lifetime, or an entry of a listener list, which is given one only if somebody is looking. */
export type Announced = Lifetime | { readonly arrival: number };

/**
 * Hears of a callback just before it can first be called. An entry knows its function, and a delegate has
 * no one function. What it returns is to be called once an entry has joined its list.
 */
export type Announce = (
  kind: CallbackKind,
  announced: Announced,
  name?: PropertyKey,
  fn?: AnyFunction,
) => (() => void) | undefined;

/** The seam for `callwire/debug`. Whatever registers a callback for the user tells `announce`. */
export const debugSeam: { announce: Announce | undefined } = { announce: undefined };
