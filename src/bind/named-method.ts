import { refuse } from '../support/arguments/checks.js';
import { isObject } from '../support/arguments/kinds.js';
import { emptyTable } from '../support/collections/table.js';
import { describe } from '../support/errors/describe.js';
import type { Callable, Callee } from '../support/functions/callee.js';
import { arrange } from './arrange.js';
import { wrap } from './wrap.js';

type Methods = Record<PropertyKey, unknown>;

/** A method that is looked up at each call. */
class NamedMethod implements Callee {
  readonly target: Methods;
  readonly name: PropertyKey;
  readonly bound: Callable;
  /** What to call if `bound` is put in the method's place, as by `this.a = bindMethod(this, 'a')`. */
  #replaced: Callable;
  readonly #listed: readonly unknown[] | undefined;

  constructor(target: Methods, name: PropertyKey, method: Callable, listed?: readonly unknown[]) {
    this.target = target;
    this.name = name;
    this.#replaced = method;
    this.#listed = listed;
    const bound = wrap(this, String(name), method.length);
    this.bound = listed ? arrange(bound, listed) : bound;
  }

  get fn(): Callable {
    const method = this.target[this.name];
    if (typeof method !== 'function') refuse(`Method ${describe(this.name)}`, 'a function', method);
    return method === this.bound ? this.#replaced : (method as Callable);
  }

  /** Notes that the method is another one by now. */
  mayReplace(method: Callable): void {
    this.#replaced = method;
  }

  /** What `bound` does while it is in the method's place, as a function that looks nothing up. */
  withoutLookup(): Callable {
    const fn = this.#replaced;
    if (!this.#listed) return fn;
    return arrange(wrap({ fn, target: this.target }, fn.name, fn.length), this.#listed);
  }
}

const plainByTarget = /* @__PURE__ */ new WeakMap<object, Record<PropertyKey, NamedMethod>>();
const listedByResult = /* @__PURE__ */ new WeakMap<Callable, NamedMethod>();

export function bindByName(target: object, name: PropertyKey, listed: unknown[]): Callable {
  const methods = target as Methods;
  const found = isObject(name) ? undefined : methods[name];
  if (typeof found !== 'function') {
    refuse('method', 'a function or the name of a method of the target', name);
  }
  let cache = plainByTarget.get(target);
  const plain = cache?.[name];
  // An earlier binding in the method's place would look the new one up, and the two would pass a
  // call back and forth for ever.
  const earlier = found === plain?.bound ? plain : listedByResult.get(found as Callable);
  const isSame = earlier?.target === target && earlier.name === name;
  const method = isSame ? earlier.withoutLookup() : (found as Callable);

  if (listed.length > 0) {
    const named = new NamedMethod(methods, name, method, listed);
    listedByResult.set(named.bound, named);
    return named.bound;
  }
  plain?.mayReplace(method);
  if (!cache) plainByTarget.set(target, (cache = emptyTable()));
  return (cache[name] ??= new NamedMethod(methods, name, method)).bound;
}
