import { RELAY } from '../host/other-copies.js';

/**
 * Marks a listener as one of our own, which is neither traced nor drained, and returns it. If it calls
 * the user's code, it must see to both itself. `label` is what `listenersOf` calls it.
 */
export function relay<Fn extends object>(label: string, fn: Fn): Fn {
  (fn as { [RELAY]?: string })[RELAY] = label;
  return fn;
}

/** Undefined for a function of the user's. */
export function labelOfRelay(fn: object): string | undefined {
  const label = (fn as { [RELAY]?: unknown })[RELAY];
  return typeof label === 'string' ? label : undefined;
}
