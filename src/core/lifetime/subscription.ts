// Read from the user's own `lib`, so the declarations compile with or without `esnext.disposable`.
export type WellKnown<Name extends string> =
  SymbolConstructor extends Readonly<Record<Name, infer Key extends symbol>> ? Key : never;

/** Has `[Symbol.dispose]()` wherever the compiler knows that symbol. */
export type Usable = Record<WellKnown<'dispose'>, () => void>;

/** Has `[Symbol.asyncDispose]()` wherever the compiler knows that symbol. */
export type AsyncUsable = Record<WellKnown<'asyncDispose'>, () => PromiseLike<void>>;

/**
 * Has a `dispose` that works detached. It is declared twice because typescript-eslint's `unbound-method`
 * passes over a method with two declarations. `this: void`, or a property, would stop some subclasses
 * and implementations from compiling.
 */
export type Detachable = {
  /** Ends it for good; a second call does nothing. It works detached from its object. */
  dispose(): void;
} & { dispose(): void };

/**
 * The handle to a registered callback.
 *
 * @example
 * ```ts
 * const subscription = signal.on(listener);
 * subscription.dispose();
 * ```
 */
export interface Subscription extends Usable, Detachable {
  /** True until it is disposed, by hand or by its scope or signal. */
  readonly active: boolean;
  /** True while it, its scope or a scope above is paused. */
  readonly paused: boolean;
  /** Holds the callback back until `resume`. */
  pause(): void;
  /** Undoes its own `pause`, and not that of a scope. */
  resume(): void;
}
