// Types for calls in generic code. While a conditional type depends on a type parameter, the compiler
// lets almost nothing be assigned to it. But if each branch is a tuple of one, and the whole is indexed
// by 0, it accepts what fits either branch. For known types that comes to the same as the plain form.

// Not the shared alias, which a user's declarations would have to name.
type AnyFunction = (...args: never) => unknown;

/** `Then` while `Subject` depends on a type parameter, and `never` once it is known. */
export type IfGeneric<Subject, Then> = NoInfer<([Subject] extends [unknown] ? [never] : [Then])[0]>;

/** `Parameters<Declared>` in generic code. Without NoInfer, each call would be compared with every member of a map. */
export type GenericParameters<Declared> = NoInfer<
  ([Declared] extends [unknown]
    ? [never]
    : [Declared] extends [AnyFunction]
      ? [Parameters<Declared>]
      : [never])[0]
>;

/**
 * `Known`, which generic code may also assign to `ReturnType<Declared>`. For a function the two must be the same.
 * A public type puts a conditional of its own round this, so that a user's declarations show that type's name.
 */
export type AsReturnType<Known, Declared> = Declared extends AnyFunction
  ? [ReturnType<Declared>, Known][NeedsKnown<Declared>]
  : [never, Known][NeedsKnown<Declared>];

/** 1 where `ReturnType` does not apply, or would give `any`. */
type NeedsKnown<Declared> = Declared extends AnyFunction
  ? 0 extends 1 & ReturnType<Declared>
    ? 1
    : 0
  : 1;

/** Any value, as `unknown` is. But it does not swallow the other members of a union, so they can still guide inference. */
export type Anything = NonNullable<unknown> | null | undefined;
