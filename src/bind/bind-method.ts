import { refuse } from '../support/arguments/checks.js';
import { isObject } from '../support/arguments/kinds.js';
import { describe } from '../support/errors/describe.js';
import { arrange, type Callable, named } from './arrange.js';
import type { BoundArguments, CallArguments, ParamsOf, ResultOf, WithMethod } from './types.js';

interface Cache {
  readonly byName: Map<PropertyKey, Callable>;
  readonly byFunction: WeakMap<Callable, Callable>;
}

// A WeakMap's values do not keep their key alive, though every function here refers to its target.
const caches = /* @__PURE__ */ new WeakMap<object, Cache>();

/** Binds a function to its `this`. The same pair always gives the same function. */
export function bindMethod<Target extends object, Params extends unknown[], Result>(
  target: Target,
  method: (this: Target, ...args: Params) => Result,
): (...args: Params) => Result;
/** Binds a method by name, looked up at each call. The same pair always gives the same function. */
export function bindMethod<Target extends WithMethod<Name>, Name extends keyof Target>(
  target: Target,
  name: Name,
): Target[Name];
/** Binds a function to its `this`, with arguments listed as for `bind`. */
export function bindMethod<
  Target extends object,
  Params extends unknown[],
  Result,
  Listed extends unknown[],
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
  Target extends WithMethod<Name>,
  Name extends keyof Target,
  Listed extends unknown[],
>(
  target: Target,
  name: Name,
  ...listed: BoundArguments<ParamsOf<Target[Name]>, Listed>
): (...args: CallArguments<ParamsOf<Target[Name]>, Listed>) => ResultOf<Target[Name]>;
export function bindMethod(
  target: object,
  method: PropertyKey | Callable,
  ...listed: unknown[]
): Callable {
  if (!isObject(target)) refuse('target', 'an object', target);
  const bound = typeof method === 'function' ? byFunction(target, method) : byName(target, method);
  return listed.length > 0 ? named(arrange(bound, listed), bound.name) : bound;
}

function byFunction(target: object, method: Callable): Callable {
  const cache = cacheOf(target).byFunction;
  let bound = cache.get(method);
  if (!bound) cache.set(method, (bound = named(method.bind(target), method.name)));
  return bound;
}

function byName(target: object, name: PropertyKey): Callable {
  const methods = target as Record<PropertyKey, Callable>;
  if (isObject(name) || typeof methods[name] !== 'function') {
    refuse('method', 'a function or the name of a method of the target', name);
  }
  const call: Callable = (...args) => {
    const method = methods[name];
    if (typeof method !== 'function') refuse(`Method ${describe(name)}`, 'a function', method);
    return method.call(target, ...args);
  };
  const cache = cacheOf(target).byName;
  let bound = cache.get(name);
  if (!bound) cache.set(name, (bound = named(call, String(name))));
  return bound;
}

function cacheOf(target: object): Cache {
  let cache = caches.get(target);
  if (!cache) caches.set(target, (cache = { byName: new Map(), byFunction: new WeakMap() }));
  return cache;
}
