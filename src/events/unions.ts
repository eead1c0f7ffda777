// TypeScript compares a function with a union of tuples as one whole, so it refuses
// `(id: string) => void` for `[string] | [string, number]`, and will not spread such a union into
// named parameters. These types get round both.

export type IsUnion<Type, Whole = Type> = Type extends unknown
  ? [Whole] extends [Type]
    ? false
    : true
  : never;

/**
 * Any function fits this. Its signatures cannot be merged, so the compiler takes a listener's
 * parameter types from the other member of the union that it stands in.
 */
export type NoContext = ((...args: never) => unknown) &
  (<Unused>(...args: never) => Unused | unknown);

/** A function whose parameters each take what any of the tuples has in that place. */
export type FitsEach<Args extends unknown[], Result = unknown> = NoContext &
  ((a: Args[0], b: Args[1], c: Args[2], d: Args[3], e: Args[4], ...rest: Args[number][]) => Result);

/** The same, but `never` for a single tuple, so that it stays out of the compiler's errors. */
export type ListenerForEach<Args extends unknown[]> =
  true extends IsUnion<Args> ? FitsEach<Args> : never;

/** Parameters that no call has enough arguments for, which keeps an overload out of the compiler's errors. */
export type NotThisOverload = [...NoCall, ...NoCall, ...NoCall, ...NoCall];

/**
 * The parameters of an overload that no call fits. An override of an overloaded method is checked
 * without its type parameters, so a generic subclass may take only strings and symbols as names.
 */
export type NoCall = [never, never, never, never];

/** When the compiler compares overloads, as for an override, it sets their type parameters to `any`. */
export type IsErased<Parameter> = 0 extends 1 & Parameter ? true : false;
