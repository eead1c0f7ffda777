import { checkFunction, refuseNumber } from '../../../support/arguments/checks.js';
import type { Easing } from '../easings.js';
import { type Action, type AnyAction, around, checkAction, checkEnds, recipeOf } from './action.js';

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
  return around(inner, {
    duration: inner.duration / factor,
    plan: (start, placement) => [
      { actions: [inner], start, placement: { ...placement, scale: placement.scale / factor } },
    ],
    reversed: ([reversed]) => speed(reversed as Action<Target>, factor),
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
  return around(inner, {
    duration: inner.duration,
    plan(start, placement) {
      const warp = {
        start,
        length: inner.duration * placement.scale,
        easing,
        outer: placement.warp,
      };
      return [{ actions: [inner], start, placement: { ...placement, warp } }];
    },
    reversed: ([reversed]) => ease(reversed as Action<Target>, (t) => 1 - easing(1 - t)),
  });
}

/** For the actions that take an easing as their last argument. */
export function eased<Target>(plain: Action<Target>, easing: Easing | undefined): Action<Target> {
  return easing === undefined ? plain : ease(plain, easing);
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
  // Parts are reversed before their wholes, from an array, so depth costs no stack.
  const reverses = new Map<AnyAction, AnyAction>();
  const stack: AnyAction[] = [inner];
  for (let whole = stack.at(-1); whole; whole = stack.at(-1)) {
    const { parts, reversed } = recipeOf(whole);
    const missing = parts.filter((part) => !reverses.has(part));
    for (const part of missing.reverse()) stack.push(part);
    if (missing.length > 0) continue;
    if (!reverses.has(whole))
      reverses.set(whole, reversed(parts.map((part) => reverses.get(part) as AnyAction)));
    stack.pop();
  }
  return reverses.get(inner) as Action<Target>;
}
