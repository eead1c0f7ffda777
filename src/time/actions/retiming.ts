import { checkFunction, refuseNumber } from '../../arguments/checks';
import type { Easing } from '../easings';
import { type Action, action, checkAction, checkEnds } from './action';

/**
 * Runs an action `factor` times as fast.
 *
 * @example
 * ```ts
 * speed(walk, 2);
 * ```
 */
export function speed<Target>(inner: Action<Target>, factor: number): Action<Target> {
  checkAction('action', inner);
  if (!Number.isFinite(factor) || factor <= 0)
    refuseNumber('factor', 'a finite number above 0', factor);
  return action({
    ...inner,
    duration: inner.duration / factor,
    cues: (start, placement) =>
      inner.cues(start, { ...placement, scale: placement.scale / factor }),
    reversed: () => speed(reverse(inner), factor),
  });
}

/**
 * Bends an action's time by an easing, and keeps its duration.
 *
 * @example
 * ```ts
 * ease(sequence(rise, fall), sineInOut);
 * ```
 */
export function ease<Target>(inner: Action<Target>, easing: Easing): Action<Target> {
  checkEnds('ease', inner);
  checkFunction('easing', easing);
  return action({
    ...inner,
    cues(start, placement) {
      const warp = { start, length: inner.duration * placement.scale, easing };
      return inner.cues(start, { ...placement, warps: placement.warps.concat(warp) });
    },
    reversed: () => ease(reverse(inner), (t) => 1 - easing(1 - t)),
  });
}

/**
 * Retraces an action's order, motion and easing. It throws for `to`, `set` and `forever`.
 *
 * @example
 * ```ts
 * sequence(lunge, reverse(lunge));
 * ```
 */
export function reverse<Target>(inner: Action<Target>): Action<Target> {
  checkAction('action', inner);
  return inner.reversed() as Action<Target>;
}
