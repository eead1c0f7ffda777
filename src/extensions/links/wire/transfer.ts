import { checkArray, refuse } from '../../../support/arguments/checks.js';
import { isObject } from '../../../support/arguments/kinds.js';

const marks = new WeakMap<object, readonly object[]>();

/**
 * Marks an argument, a direct property of one or a result, so that `movable` is moved and not copied
 * when it is next sent. It returns `value`.
 *
 * @example
 * ```ts
 * await link.execute('blur', transfer(pixels, [pixels.buffer]));
 * ```
 */
export function transfer<Value extends object>(value: Value, movable: readonly object[]): Value {
  if (!isObject(value)) refuse('value', 'an object', value);
  checkArray('movable', movable);
  marks.set(value, [...movable]);
  return value;
}

/** What was marked to be moved with `value`. A mark counts once. */
export function takeMovable(value: object): readonly object[] | undefined {
  const movable = marks.get(value);
  if (movable) marks.delete(value);
  return movable;
}
