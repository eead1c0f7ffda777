import { checkFunction } from '../support/arguments/checks.js';
import type { Callback } from '../support/functions/types.js';
import { arrange } from './arrange.js';
import type { BoundArguments, CallArguments, Overloaded } from './types.js';
import { wrap } from './wrap.js';

/** With no arguments listed, the result has every overload of `fn`. */
export function bind<Fn extends (...args: never) => unknown>(fn: Fn & Overloaded<Fn>): Fn;
/** With no arguments listed, the result passes the call's arguments on. */
export function bind<Params extends unknown[], Result>(
  fn: (...args: Params) => Result,
): (...args: Params) => Result;
/**
 * Fixes and rearranges arguments: `fn` gets exactly those listed, with `_1` to `_9` and `_rest`
 * filled in from the call.
 *
 * @example
 * ```ts
 * ['1', '2'].map(bind(parseInt, _1)); // [1, 2]
 * const warn = bind(log, 'warn', _rest);
 * ```
 */
export function bind<Params extends unknown[], Result, const Listed extends unknown[]>(
  fn: (...args: Params) => Result,
  ...listed: BoundArguments<Params, Listed>
): (...args: CallArguments<Params, Listed>) => Result;
export function bind(fn: Callback, ...listed: unknown[]): Callback {
  checkFunction('fn', fn);
  return listed.length > 0
    ? arrange(fn, listed)
    : wrap({ method: fn, target: undefined }, fn.name, fn.length);
}
