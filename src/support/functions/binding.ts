import type { Callback } from './types.js';

/** What a function from `bindMethod` is bound to. */
export interface Binding {
  readonly bound: unknown;
  readonly target: object;
  /** The method, if all that `bound` ever does is to call it with the same arguments. */
  readonly method?: Callback;
  /** What `off` is to know it by, in the place of `bound`. */
  readonly alias?: Callback | undefined;
}

// A property, as a WeakMap or a #private field would add 20 ns to each `on` (the `small` benchmarks).
const BINDING = /* @__PURE__ */ Symbol('callwire.binding');

/** Notes a binding on its function, and returns that. */
export function noteBinding(binding: Binding): Callback {
  return Object.defineProperty(binding.bound as Callback, BINDING, { value: binding });
}

/** A Proxy for a bound function shows its property too, yet may do more than it. */
export function bindingOf(fn: object): Binding | undefined {
  const binding = (fn as { readonly [BINDING]?: Binding })[BINDING];
  return binding !== undefined && binding.bound === fn ? binding : undefined;
}
