/** The type of `STOP`. */
export type Stop = symbol & { readonly callwire: 'STOP' };

/**
 * A listener returns this to end the dispatch that called it.
 *
 * @example
 * ```ts
 * hit.on(() => (shielded ? STOP : undefined), { priority: -1 });
 * ```
 */
export const STOP = Symbol.for('callwire.STOP') as Stop;
