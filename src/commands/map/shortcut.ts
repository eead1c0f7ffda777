import type { Callback } from '../../core/dispatch/list/types.js';
import { compileSwitch } from '../compile-switch.js';

/** A shortcut takes this many arguments at the most. */
export const SHORTCUT_ARGUMENTS = 2;

/** Runs a command with the first `count` of two arguments. */
export type Shortcut = (name: string | number, count: number, a: unknown, b: unknown) => unknown;

/** A compiled `execute` for a map's plain handlers, which leaves any other name to `otherwise`. */
export function compileShortcut(
  handlers: readonly (readonly [name: string | number, handler: Callback])[],
  otherwise: Shortcut,
): Shortcut | undefined {
  return compileSwitch(
    handlers,
    { otherwise },
    (chain, name) => `return function ${name}(tag, count, a, b) {
      ${chain((fn) => `count === 1 ? ${fn}(a) : count === 2 ? ${fn}(a, b) : ${fn}()`)}
      return otherwise(tag, count, a, b);
    };`,
  ) as Shortcut | undefined;
}
