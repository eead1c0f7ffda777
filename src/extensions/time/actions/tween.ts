import { describe } from '../../../support/errors/describe.js';
import type { Easing } from '../easings.js';
import { Blend, type Operation } from './blend.js';
import { readProperty } from './needs.js';
import { outermostFirst, type Warp } from './warp.js';

/** Whether a tween's numbers replace a property, are added to it, or multiply it. */
export type Mode = 'to' | Operation;

/** The way that one property takes. */
export interface Path {
  readonly from: number;
  readonly to: number;
  /** The value at the very end, if that is another way to write `to`. */
  readonly final?: number;
  /** Added to the straight line; 0 at both ends. */
  readonly bend?: ((progress: number) => number) | undefined;
}

/** The path of a property, given its value when the motion begins. */
export type Course = (start: number) => Path;

// Pairs, because an object of functions under x and y would share its shape with the user's
// points, and make V8 box their coordinates.
export type Courses = readonly (readonly [key: string, course: Course])[];

/** What a tween reads from its player. */
export interface Playhead {
  readonly time: number;
  readonly isOver: boolean;
}

type Common = 'x' | 'y' | 'rotation' | 'scaleX' | 'scaleY' | 'opacity';

type Target = Record<string, number> & Record<Common, number>;

const NO_WARPS: readonly Warp[] = [];

/** What only some tweens have for a property. */
interface Extra {
  readonly path: Path;
  /** For the relative modes: all that are under way on the property, and this one's number in it. */
  blend: Blend | undefined;
  share: number;
}

/**
 * One motion on its way. Ten thousand of these are bound by memory, so a steady `to` reads only the
 * tween and its array of numbers, where V8 would give each number field an object of its own.
 */
export class Tween {
  next: Tween | undefined;
  previous: Tween | undefined;
  /** The last of its player's stops that it was brought up to. */
  stop = 0;
  readonly target: Target;
  readonly keys: readonly string[];
  readonly #mode: Mode;
  readonly #warps: readonly Warp[];
  // The innermost warp, if it covers just this tween, as in `to(250, { x }, easing)`.
  readonly #easing: Easing | undefined;
  // Its start and length, and then each property's first value and span.
  readonly #numbers: number[];
  readonly #extras: Extra[];
  // Whether it only sets properties along straight lines, and so needs no extras until its end.
  readonly #isPlain: boolean;

  constructor(target: unknown, mode: Mode, courses: Courses, { start, length, warp }: Timing) {
    const currents = courses.map(([key]) => readProperty(target, key));
    const paths = courses.map(([, course], index) => course(currents[index] as number));
    const isOwn = warp?.start === start && warp.length === length;
    const outer = isOwn ? warp.outer : warp;
    this.target = target as Target;
    this.#mode = mode;
    this.keys = keysOf(courses);
    this.#warps = outer ? outermostFirst(outer) : NO_WARPS;
    this.#easing = isOwn ? warp.easing : undefined;
    this.#numbers = [start, length].concat(...paths.map(({ from, to }) => [from, to - from]));
    this.#isPlain = mode === 'to' && paths.every(({ bend }) => !bend);
    this.#extras = courses.map(([key], index) => {
      const path = paths[index] as Path;
      const blend =
        mode === 'to'
          ? undefined
          : Blend.join(Object(target), key, currents[index] as number, mode);
      return { path, blend, share: path.from };
    });
  }

  get isAbsolute(): boolean {
    return this.#mode === 'to';
  }

  /** It will move no more. A second call does nothing. */
  release(): void {
    for (const extra of this.#extras) {
      extra.blend?.leave(this.#mode as Operation, extra.share);
      extra.blend = undefined;
    }
  }

  /**
   * Writes the properties for the playhead's time. This is one function, and names the common
   * properties, because V8 allocates a fraction that goes through a call or a computed key. The
   * tween benchmarks pay for it.
   */
  move(playhead: Playhead, ending: boolean): void {
    let { time } = playhead;
    // Outside an easing's own range time runs evenly, which is what an outer overshoot needs.
    for (let index = 0; index < this.#warps.length; index++) {
      const { start, length, easing } = this.#warps[index] as Warp;
      const fraction = (time - start) / length;
      if (fraction > 0 && fraction < 1) time = start + length * easing(fraction);
    }
    const numbers = this.#numbers;
    const easing = this.#easing;
    let progress = (time - (numbers[0] as number)) / (numbers[1] as number);
    if (easing && progress > 0 && progress < 1) progress = +easing(progress);

    const target = this.target;
    for (let index = 0; index < this.keys.length; index++) {
      const key = this.keys[index] as string;
      let value =
        (numbers[2 * index + 2] as number) + (numbers[2 * index + 3] as number) * progress;
      let blend: Blend | undefined;
      if (ending || !this.#isPlain) {
        const extra = this.#extras[index] as Extra;
        const { path } = extra;
        if (ending) value = path.final ?? path.to;
        else if (path.bend) value += path.bend(progress);
        blend = extra.blend;
        if (blend !== undefined) {
          const current = read(target, key);
          if (Number.isNaN(value) || !Number.isFinite(current)) throw notANumber(key);
          blend.notice(current);
          blend.replace(this.#mode as Operation, extra.share, value);
          extra.share = value;
          value = blend.value;
        } else if (this.#mode !== 'to') return;
      }
      if (Number.isNaN(value)) throw notANumber(key);

      if (key === 'x') target.x = value;
      else if (key === 'y') target.y = value;
      else if (key === 'rotation') target.rotation = value;
      else if (key === 'scaleX') target.scaleX = value;
      else if (key === 'scaleY') target.scaleY = value;
      else if (key === 'opacity') target.opacity = value;
      else target[key] = value;
      // The setter has stopped the run, and may have destroyed the target.
      if (playhead.isOver) return blend?.readBack(value);
      if (blend !== undefined) blend.readBack(read(target, key));
    }
  }
}

let lastKeys: readonly string[] = [];

/** Tweens that start together mostly move the same properties, and then share one array of them. */
function keysOf(courses: Courses): readonly string[] {
  const keys = courses.map(([key]) => key);
  const isSame = keys.length === lastKeys.length && keys.every((key, at) => key === lastKeys[at]);
  return isSame ? lastKeys : (lastKeys = keys);
}

// prettier-ignore
function read(target: Target, key: string): number {
  return (
    key === 'x' ? +target.x :
    key === 'y' ? +target.y :
    key === 'rotation' ? +target.rotation :
    key === 'scaleX' ? +target.scaleX :
    key === 'scaleY' ? +target.scaleY :
    key === 'opacity' ? +target.opacity :
    +(target[key] as number)
  );
}

/** When a tween runs, in the time that its innermost warp gives. */
export interface Timing {
  readonly start: number;
  readonly length: number;
  readonly warp: Warp | undefined;
}

function notANumber(key: string): RangeError {
  return new RangeError(
    `An action would make ${describe(key)} NaN. Check its easing and its target.`,
  );
}
