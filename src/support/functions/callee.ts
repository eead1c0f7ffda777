export type Callable = (...args: unknown[]) => unknown;

/** A function and its `this`. */
export interface Callee {
  readonly fn: Callable;
  readonly target: unknown;
}

// A property, as a WeakMap or a #private field would add 20 ns to each `on` (the `small` benchmarks).
const CALLEE = /* @__PURE__ */ Symbol('callwire.callee');

type Noted = { readonly [CALLEE]?: Callee & { readonly bound: unknown } };

/** Notes that `callee.bound` does nothing but call `callee`. */
export function noteCallee(callee: Callee & { readonly bound: unknown }): void {
  Object.defineProperty(callee.bound, CALLEE, { value: callee });
}

/** What a function from `bindMethod` calls. A Proxy for one shows its property too, yet may do more. */
export function calleeOf(fn: object): Callee | undefined {
  const callee = (fn as Noted)[CALLEE];
  return callee !== undefined && callee.bound === fn ? callee : undefined;
}
