import { refuse } from '../support/arguments/checks.js';
import { isObject } from '../support/arguments/kinds.js';
import { emptyTable } from '../support/collections/table.js';
import { describe } from '../support/errors/describe.js';
import { noteBinding } from '../support/functions/binding.js';
import type { Callback } from '../support/functions/types.js';
import { arrange } from './arrange.js';
import { type Callee, wrap } from './wrap.js';

type Methods = Record<PropertyKey, unknown>;

/** A method that is looked up at each call. */
class NamedMethod implements Callee {
  readonly target: Methods;
  readonly name: PropertyKey;
  readonly bound: Callback;
  /** What to call if `bound` is put in the method's place, as by `this.a = bindMethod(this, 'a')`. */
  #replaced: Callback;
  readonly #listed: readonly unknown[] | undefined;

  constructor(target: Methods, name: PropertyKey, method: Callback, listed?: readonly unknown[]) {
    this.target = target;
    this.name = name;
    this.#replaced = method;
    this.#listed = listed;
    const bound = wrap(this, String(name), method.length);
    this.bound = noteBinding({ bound: listed ? arrange(bound, listed) : bound, target });
  }

  get method(): Callback {
    const method = this.target[this.name];
    if (typeof method !== 'function') refuse(`Method ${describe(this.name)}`, 'a function', method);
    return method === this.bound ? this.#replaced : (method as Callback);
  }

  /** Notes that the method is another one by now. */
  mayReplace(method: Callback): void {
    this.#replaced = method;
  }

  /** What `bound` does while it is in the method's place, as a function that looks nothing up. */
  withoutLookup(): Callback {
    const fn = this.#replaced;
    if (!this.#listed) return fn;
    return arrange(wrap({ method: fn, target: this.target }, fn.name, fn.length), this.#listed);
  }
}

const plainByTarget = /* @__PURE__ */ new WeakMap<object, Record<PropertyKey, NamedMethod>>();
const listedByResult = /* @__PURE__ */ new WeakMap<Callback, NamedMethod>();

export function bindByName(target: object, name: PropertyKey, listed: unknown[]): Callback {
  const methods = target as Methods;
  const found = isObject(name) ? undefined : methods[name];
  if (typeof found !== 'function') {
    refuse('method', 'a function or the name of a method of the target', name);
  }
  let cache = plainByTarget.get(target);
  const plain = cache?.[name];
  // An earlier binding in the method's place would look the new one up, and the two would pass a
  // call back and forth for ever.
  const earlier = found === plain?.bound ? plain : listedByResult.get(found as Callback);
  const isSame = earlier?.target === target && earlier.name === name;
  const method = isSame ? earlier.withoutLookup() : (found as Callback);

  if (listed.length > 0) {
    const named = new NamedMethod(methods, name, method, listed);
    listedByResult.set(named.bound, named);
    return named.bound;
  }
  plain?.mayReplace(method);
  if (!cache) plainByTarget.set(target, (cache = emptyTable()));
  return (cache[name] ??= new NamedMethod(methods, name, method)).bound;
}
