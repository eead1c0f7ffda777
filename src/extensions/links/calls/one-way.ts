// A callback's result does not cross a link, so the types refuse one whose result is wanted.
import type { IfGeneric } from '../../../support/functions/generic-types.js';

type Refusal = 'a callback that returns nothing, as no result crosses a link';

type WantsResult<Value> = Value extends (...args: never) => infer Result
  ? undefined extends Result
    ? [Awaited<Result>] extends [void]
      ? never
      : unknown extends Result
        ? never
        : true
    : true
  : never;

/** Values that are cloned with their methods. */
type BuiltIn =
  | readonly unknown[]
  | Date
  | RegExp
  | ArrayBufferView
  | { readonly [Symbol.toStringTag]: string }
  | Record<'has', unknown>
  | Record<'addEventListener', unknown>
  | Record<'postMessage', unknown>
  | Record<'arrayBuffer', unknown>
  | Record<'locked', unknown>;

type Offender<Value> = Value extends BuiltIn
  ? never
  : Value extends (...args: never) => unknown
    ? WantsResult<Value>
    : Value extends object
      ? WantsResult<Value[keyof Value]>
      : never;

/**
 * The same arguments, but with a sentence for the compiler's error in place of each offending one.
 * Generic code passes unchecked.
 */
export type OneWay<Args extends unknown[]> = Checked<Args> | IfGeneric<Args, Args>;

type Checked<Args extends unknown[]> = {
  [Index in keyof Args]: [Offender<Args[Index]>] extends [never] ? Args[Index] : Refusal;
} extends infer Each extends unknown[]
  ? Each
  : never;
