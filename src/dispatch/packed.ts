// An emit's arguments travel as four values: their count, and the first three by name. That needs
// no array and no spread, which Bun's engine makes far slower (the app mix benchmark).

/** The count of a dispatch whose arguments are all in one array, in the place of the first. */
export const IN_ARRAY = 4;

export type Packed = [count: number, a: unknown, b: unknown, c: unknown];

export function firstArgument(count: number, a: unknown): unknown {
  return count === IN_ARRAY ? (a as unknown[])[0] : a;
}

/** Makes an array of `...arguments`. Any other way, V8 would allocate one for short emits too. */
export function toArray(...args: unknown[]): unknown[] {
  return args;
}
