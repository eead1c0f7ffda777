/** Maps the fraction of time that has passed, 0 to 1, to the fraction of the way covered. */
export type Easing = (t: number) => number;

/** An even pace. */
export const linear: Easing = (t) => t;

// Each family is one curve that starts slowly. Its other two forms are that curve turned round.

/** Starts along a sine wave. */
export const sineIn: Easing = (t) => (t <= 0 ? 0 : t >= 1 ? 1 : 1 - Math.cos((t * Math.PI) / 2));
/** Ends along a sine wave. */
export const sineOut: Easing = (t) => 1 - sineIn(1 - t);
/** Starts and ends along a sine wave. */
export const sineInOut: Easing = (t) => (t < 0.5 ? sineIn(2 * t) : 1 + sineOut(2 * t - 1)) / 2;

/** Starts quadratically. */
export const quadIn: Easing = (t) => (t <= 0 ? 0 : t >= 1 ? 1 : t * t);
/** Ends quadratically. */
export const quadOut: Easing = (t) => 1 - quadIn(1 - t);
/** Starts and ends quadratically. */
export const quadInOut: Easing = (t) => (t < 0.5 ? quadIn(2 * t) : 1 + quadOut(2 * t - 1)) / 2;

/** Starts cubically. */
export const cubicIn: Easing = (t) => (t <= 0 ? 0 : t >= 1 ? 1 : t * t * t);
/** Ends cubically. */
export const cubicOut: Easing = (t) => 1 - cubicIn(1 - t);
/** Starts and ends cubically. */
export const cubicInOut: Easing = (t) => (t < 0.5 ? cubicIn(2 * t) : 1 + cubicOut(2 * t - 1)) / 2;

/** Starts exponentially. */
export const expoIn: Easing = (t) => (t <= 0 ? 0 : t >= 1 ? 1 : (2 ** (10 * t) - 1) / 1023);
/** Ends exponentially. */
export const expoOut: Easing = (t) => 1 - expoIn(1 - t);
/** Starts and ends exponentially. */
export const expoInOut: Easing = (t) => (t < 0.5 ? expoIn(2 * t) : 1 + expoOut(2 * t - 1)) / 2;

/** Starts along a quarter circle. */
export const circIn: Easing = (t) => (t <= 0 ? 0 : t >= 1 ? 1 : 1 - Math.sqrt(1 - t * t));
/** Ends along a quarter circle. */
export const circOut: Easing = (t) => 1 - circIn(1 - t);
/** Starts and ends along a quarter circle. */
export const circInOut: Easing = (t) => (t < 0.5 ? circIn(2 * t) : 1 + circOut(2 * t - 1)) / 2;

/** Starts with an overshoot of a tenth. */
export const backIn: Easing = (t) => (t <= 0 ? 0 : t >= 1 ? 1 : t * t * (2.70158 * t - 1.70158));
/** Ends with an overshoot of a tenth. */
export const backOut: Easing = (t) => 1 - backIn(1 - t);
/** Starts and ends with an overshoot of a tenth. */
export const backInOut: Easing = (t) => (t < 0.5 ? backIn(2 * t) : 1 + backOut(2 * t - 1)) / 2;

/** Starts like a spring. */
export const elasticIn: Easing = (t) =>
  t <= 0 ? 0 : t >= 1 ? 1 : expoIn(t) * Math.cos(((1 - t) * 2 * Math.PI) / 0.3);
/** Ends like a spring. */
export const elasticOut: Easing = (t) => 1 - elasticIn(1 - t);
/** Starts and ends like a spring. */
export const elasticInOut: Easing = (t) =>
  (t < 0.5 ? elasticIn(2 * t) : 1 + elasticOut(2 * t - 1)) / 2;

/** Starts in bounces. */
export const bounceIn: Easing = (t) => (t <= 0 ? 0 : t >= 1 ? 1 : bounces(t));
/** Ends in bounces. */
export const bounceOut: Easing = (t) => 1 - bounceIn(1 - t);
/** Starts and ends in bounces. */
export const bounceInOut: Easing = (t) =>
  (t < 0.5 ? bounceIn(2 * t) : 1 + bounceOut(2 * t - 1)) / 2;

/** Four parabolas, each twice as wide and four times as high as the last; the fourth ends at its top. */
function bounces(t: number): number {
  const x = 11 * t;
  const radius = x < 1 ? 0.5 : x < 3 ? 1 : x < 7 ? 2 : 4;
  const centre = 3 * radius - 1;
  return (radius ** 2 - (x - centre) ** 2) / 16;
}
