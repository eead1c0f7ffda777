/* eslint-disable prefer-rest-params, @typescript-eslint/no-unused-vars
   -- The parameters are there to give each wrapper its `length`. */
import type { Callback } from '../support/functions/types.js';

/** A method and its `this`. */
export interface Callee {
  readonly method: Callback;
  readonly target: unknown;
}

type Wrap = (callee: Callee, name: string) => Callback | undefined;

// A function that is written with its name and length takes a third of the memory, and half the
// time to make, of one that has them defined afterwards (the `binding` benchmark).
// prettier-ignore
const BY_LENGTH: readonly Wrap[] = [
  (to, name) => ({ [name]() { return Reflect.apply(to.method, to.target, arguments); } })[name],
  (to, name) => ({ [name](a: unknown) { return Reflect.apply(to.method, to.target, arguments); } })[name],
  (to, name) => ({ [name](a: unknown, b: unknown) { return Reflect.apply(to.method, to.target, arguments); } })[name],
];

/** A new function that passes all its arguments on to `callee`, whose `method` it reads at each call. */
export function wrap(callee: Callee, name: string, length: number): Callback {
  const make = (BY_LENGTH[length] ?? BY_LENGTH[0]) as Wrap;
  return label(make(callee, name) as Callback, name, length);
}

/**
 * Gives `wrapper` a name and a length. Stack traces and reports read the name, and libraries such
 * as Express tell kinds of callback apart by their length.
 */
export function label(wrapper: Callback, name: string, length: number): Callback {
  if (wrapper.name !== name) Object.defineProperty(wrapper, 'name', { value: name });
  if (wrapper.length !== length) Object.defineProperty(wrapper, 'length', { value: length });
  return wrapper;
}
