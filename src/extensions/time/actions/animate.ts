import { checkFunction } from '../../../support/arguments/checks.js';
import type { Easing } from '../easings.js';
import type { Action } from './action.js';
import type { Playback } from './cue.js';
import { motion } from './motion.js';
import { eased } from './retiming.js';
import { retarget } from './targeted.js';

const ROUNDING = 1e-12;

/**
 * Calls `step` as time goes on, with the eased progress, which ends on exactly 1. It is for what no
 * single number describes, such as a colour.
 *
 * @example
 * ```ts
 * animate(300, (progress, sprite: Sprite) => (sprite.tint = mix(red, blue, progress)));
 * ```
 */
export function animate<Target = unknown>(
  duration: number,
  step: (progress: number, target: Target) => unknown,
  easing?: Easing,
): Action<Target> {
  checkFunction('step', step);
  return eased(sweep(duration, step as OnProgress, 0, 1), easing);
}

type OnProgress = (progress: number, target: unknown) => unknown;

/** A tween of a property whose setter is the step, and so under all the rules of `to`. */
function sweep<Target>(
  duration: number,
  step: OnProgress,
  from: number,
  to: number,
): Action<Target> {
  const dial = (target: unknown, player: Playback): object => ({
    get progress() {
      return from;
    },
    set progress(value: number) {
      // Rounding must not take it past an end.
      const end = Math.abs(value) < ROUNDING ? 0 : Math.abs(value - 1) < ROUNDING ? 1 : value;
      player.host.watch(step(end, target));
    },
  });
  return retarget(motion(duration, 'to', [['progress', () => ({ from, to })]]), dial, {
    parts: [],
    reversed: () => sweep(duration, step, to, from),
  });
}
