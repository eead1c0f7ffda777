import { checkFinite, checkObject } from '../../../support/arguments/checks.js';
import type { Easing } from '../easings.js';
import type { Action } from './action.js';
import { motion } from './motion.js';
import { eased } from './retiming.js';
import type { Course, Mode } from './tween.js';
import { readValues } from './values.js';

/**
 * Moves numeric properties to values, from wherever they are when it is reached.
 *
 * @example
 * ```ts
 * to(250, { x: 50, opacity: 0 }, quadOut);
 * ```
 */
export function to<Key extends string>(
  duration: number,
  values: Record<Key, number>,
  easing?: Easing,
): Action<Record<Key, number>> {
  return eased(
    moving(duration, 'to', values, (value) => (from) => ({ from, to: value })),
    easing,
  );
}

/**
 * Adds amounts to numeric properties. Several at once add up.
 *
 * @example
 * ```ts
 * by(250, { rotation: 90 });
 * ```
 */
export function by<Key extends string>(
  duration: number,
  amounts: Record<Key, number>,
  easing?: Easing,
): Action<Record<Key, number>> {
  return eased(
    moving(duration, 'by', amounts, (amount) => () => ({ from: 0, to: amount })),
    easing,
  );
}

/**
 * Multiplies `scaleX` and `scaleY` by a factor.
 *
 * @example
 * ```ts
 * scaleBy(250, 2);
 * ```
 */
export function scaleBy(
  duration: number,
  factor: number,
  easing?: Easing,
): Action<{ scaleX: number; scaleY: number }> {
  checkFinite('factor', factor);
  const course: Course = () => ({ from: 1, to: factor });
  return eased(
    motion(duration, 'times', [
      ['scaleX', course],
      ['scaleY', course],
    ]),
    easing,
  );
}

/**
 * Turns `rotation` to an angle in degrees; with `shortest`, by at most half a turn.
 *
 * @example
 * ```ts
 * rotateTo(250, 270, { shortest: true });
 * ```
 */
export function rotateTo(
  duration: number,
  angle: number,
  options: { shortest?: boolean | undefined } = {},
): Action<{ rotation: number }> {
  checkFinite('angle', angle);
  checkObject('options', options);
  const { shortest } = options;
  const rotation: Course = (from) => {
    const spareTurns = shortest ? Math.ceil((angle - from) / 360 - 0.5) : 0;
    return { from, to: angle - 360 * spareTurns, final: angle };
  };
  return motion(duration, 'to', [['rotation', rotation]]);
}

function moving<Target>(
  duration: number,
  mode: Mode,
  values: object,
  course: (value: number) => Course,
): Action<Target> {
  const { entries, optional } = readValues(values);
  const numbers = entries.filter(
    ([key, value]) => !optional.has(key) || Number.isFinite(value),
  ) as [string, number][];
  for (const [key, value] of numbers) checkFinite(key, value);
  return motion(
    duration,
    mode,
    numbers.map(([key, value]) => [key, course(value)]),
    optional,
  );
}
