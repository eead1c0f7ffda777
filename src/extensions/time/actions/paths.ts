import { checkCount, checkFinite } from '../../../support/arguments/checks.js';
import { checkPoint, type Point } from '../point.js';
import type { Action } from './action.js';
import { motion } from './motion.js';
import type { Course } from './tween.js';

type Mode = 'to' | 'by';

/**
 * Hops to a point. Each hop adds `4 * height * u * (1 - u)` to y, where u goes from 0 to 1.
 *
 * @example
 * ```ts
 * jumpTo(600, { x: 200, y: 0 }, -40, 3);
 * ```
 */
export function jumpTo(
  duration: number,
  point: Point,
  height: number,
  jumps: number,
): Action<Point> {
  return jump('to', duration, point, height, jumps);
}

/**
 * As `jumpTo`, by an offset.
 *
 * @example
 * ```ts
 * jumpBy(300, { x: 0, y: 0 }, -40, 1);
 * ```
 */
export function jumpBy(
  duration: number,
  point: Point,
  height: number,
  jumps: number,
): Action<Point> {
  return jump('by', duration, point, height, jumps);
}

/**
 * Follows a cubic Bézier curve from the target's position to `end`.
 *
 * @example
 * ```ts
 * bezierTo(500, { x: 0, y: 80 }, { x: 90, y: 80 }, { x: 90, y: 0 });
 * ```
 */
export function bezierTo(
  duration: number,
  control1: Point,
  control2: Point,
  end: Point,
): Action<Point> {
  return bezier('to', duration, control1, control2, end);
}

/**
 * As `bezierTo`, with all three points as offsets from the start.
 *
 * @example
 * ```ts
 * bezierBy(500, { x: 0, y: 80 }, { x: 90, y: 80 }, { x: 90, y: 0 });
 * ```
 */
export function bezierBy(
  duration: number,
  control1: Point,
  control2: Point,
  end: Point,
): Action<Point> {
  return bezier('by', duration, control1, control2, end);
}

function jump(
  mode: Mode,
  duration: number,
  point: Point,
  height: number,
  jumps: number,
): Action<Point> {
  checkPoint('point', point);
  checkFinite('height', height);
  checkCount('jumps', jumps);
  const hop = (progress: number): number => {
    const u = progress * jumps - Math.floor(progress * jumps);
    return 4 * height * u * (1 - u);
  };
  const along =
    (to: number, bend?: typeof hop): Course =>
    (start) => ({ from: mode === 'to' ? start : 0, to, bend });
  return motion(duration, mode, [
    ['x', along(point.x)],
    ['y', along(point.y, hop)],
  ]);
}

function bezier(
  mode: Mode,
  duration: number,
  control1: Point,
  control2: Point,
  end: Point,
): Action<Point> {
  for (const [name, point] of Object.entries({ control1, control2, end })) checkPoint(name, point);
  const along =
    (first: number, second: number, to: number): Course =>
    (start) => {
      const from = mode === 'to' ? start : 0;
      // Controls at a third and two thirds of the way would give a straight line.
      const [pull1, pull2] = [first - (2 * from + to) / 3, second - (from + 2 * to) / 3];
      return { from, to, bend: (p) => 3 * p * (1 - p) * ((1 - p) * pull1 + p * pull2) };
    };
  return motion(duration, mode, [
    ['x', along(control1.x, control2.x, end.x)],
    ['y', along(control1.y, control2.y, end.y)],
  ]);
}
