import type { Easing } from '../easings.js';
import { tolerance } from '../tolerance.js';

/** An easing, laid over a stretch of time. Actions inside it see the eased time. */
export interface Warp {
  readonly start: number;
  readonly length: number;
  readonly easing: Easing;
  readonly outer: Warp | undefined;
}

// Fine enough to find the first of the crossings of an elastic or bouncing curve.
const SAMPLES = 256;

/** The first moment of the run at which the time of `innermost` reaches `time`. */
export function whenReached(innermost: Warp | undefined, time: number): number {
  for (let warp = innermost; warp; warp = warp.outer) {
    const { start, length, easing } = warp;
    // The ends stay where they are, so a curve that overshoots does not finish early.
    if (Math.min(time - start, start + length - time) <= tolerance(time)) continue;
    time = start + length * firstReach(easing, (time - start) / length);
  }
  return time;
}

export function outermostFirst(innermost: Warp | undefined): Warp[] {
  const warps: Warp[] = [];
  for (let warp = innermost; warp; warp = warp.outer) warps.push(warp);
  return warps.reverse();
}

function firstReach(easing: Easing, value: number): number {
  let sample = 1;
  while (sample < SAMPLES && easing(sample / SAMPLES) < value) sample++;
  let [low, high] = [(sample - 1) / SAMPLES, sample / SAMPLES];
  for (let step = 0; step < 45; step++) {
    const middle = (low + high) / 2;
    if (easing(middle) < value) low = middle;
    else high = middle;
  }
  return high;
}
