const LEAST = 1e-6;

/**
 * How close two moments near `time` must be to count as the same, in milliseconds. Sixty ticks of
 * 1000 / 60 add up to a hair off 1000, and must still reach a timer at 1000. Such hairs add up, so
 * the tolerance grows with the time, and doubles in about a month.
 */
export function tolerance(time: number): number {
  return LEAST + time * 2 * Number.EPSILON;
}
