import { refuse } from '../support/arguments/checks.js';
import { isObject } from '../support/arguments/kinds.js';
import { noteBinding } from '../support/functions/binding.js';
import type { Callback } from '../support/functions/types.js';
import { arrange } from './arrange.js';
import { bindByName } from './named-method.js';
import type {
  BoundArguments,
  CallArguments,
  Overloaded,
  ParamsOf,
  ResultOf,
  WithMethod,
} from './types.js';
import { wrap } from './wrap.js';

// A WeakMap's values do not keep their key alive, though every function here refers to its target.
// Many targets share one function, so that is the outer key.
const boundByFunction = /* @__PURE__ */ new WeakMap<Callback, WeakMap<object, Callback>>();

/** Binds a function to its `this`, and keeps its overloads. */
export function bindMethod<Fn extends (...args: never) => unknown>(
  target: object,
  method: Fn & Overloaded<Fn>,
): Fn;
/** Binds a function to its `this`. The same pair always gives the same function. */
export function bindMethod<Target extends object, Params extends unknown[], Result>(
  target: Target,
  method: (this: Target, ...args: Params) => Result,
): (...args: Params) => Result;
/** Binds a method by name, looked up at each call. The same pair always gives the same function. */
export function bindMethod<
  Target extends WithMethod<Name> = WithMethod<PropertyKey>,
  Name extends keyof Target = keyof Target,
>(target: Target, name: Name): Target[Name];
/** Binds a function to its `this`, with arguments listed as for `bind`. */
export function bindMethod<
  Target extends object,
  Params extends unknown[],
  Result,
  const Listed extends unknown[],
>(
  target: Target,
  method: (this: Target, ...args: Params) => Result,
  ...listed: BoundArguments<Params, Listed>
): (...args: CallArguments<Params, Listed>) => Result;
/**
 * Binds a method to its object, by name or by function, with arguments listed as for `bind`.
 *
 * @example
 * ```ts
 * events.on('escape', bindMethod(menu, 'close'));
 * events.off('escape', bindMethod(menu, 'close'));
 * const inflate = bindMethod(car, 'setPressure', _1, 32);
 * ```
 */
export function bindMethod<
  Target extends WithMethod<Name> = WithMethod<PropertyKey>,
  Name extends keyof Target = keyof Target,
  const Listed extends unknown[] = unknown[],
>(
  target: Target,
  name: Name,
  ...listed: BoundArguments<ParamsOf<Target[Name]>, Listed>
): (...args: CallArguments<ParamsOf<Target[Name]>, Listed>) => ResultOf<Target[Name]>;
export function bindMethod(
  target: object,
  method: PropertyKey | Callback,
  ...listed: unknown[]
): Callback {
  if (!isObject(target)) refuse('target', 'an object', target);
  if (typeof method !== 'function') return bindByName(target, method, listed);
  const bound = bindByFunction(target, method);
  return listed.length > 0 ? noteBinding({ bound: arrange(bound, listed), target }) : bound;
}

function bindByFunction(target: object, fn: Callback): Callback {
  let cache = boundByFunction.get(fn);
  if (!cache) boundByFunction.set(fn, (cache = new WeakMap()));
  let bound = cache.get(target);
  if (!bound) {
    // One object is both what the wrapper calls and the note of that.
    const binding = { method: fn, target, bound: fn };
    binding.bound = wrap(binding, fn.name, fn.length);
    cache.set(target, (bound = noteBinding(binding)));
  }
  return bound;
}
