import { describe } from '../../errors/describe';
import type { Easing } from '../easings';
import type { Warp } from './warp';

/** Whether a tween's numbers replace a property, are added to it, or multiply it. */
export type Mode = 'to' | 'by' | 'times';

/** The way that one property takes. */
export interface Path {
  readonly from: number;
  readonly to: number;
  /** The value at the very end, if that is another way to write `to`. */
  readonly final?: number;
  /** Added to the straight line; 0 at both ends. */
  readonly bend?: ((progress: number) => number) | undefined;
}

/** What a tween reads from its player. */
export interface Playhead {
  readonly target: unknown;
  readonly time: number;
}

type Common = 'x' | 'y' | 'rotation' | 'scaleX' | 'scaleY' | 'opacity';

const NO_WARPS: readonly Warp[] = [];

/**
 * One property on its way. Ten thousand of these are bound by memory, so a tween is one flat object
 * and its player links them in a list. The number fields start as numbers, or V8 would box each
 * value that is stored in them.
 */
export class Tween {
  next: Tween | undefined;
  readonly mode: Mode;
  readonly #key: string;
  readonly #warps: readonly Warp[];
  // The innermost warp, if it covers just this tween, as in `to(250, { x }, easing)`.
  readonly #easing: Easing | undefined;
  readonly #bend: Path['bend'];
  readonly #start: number = 0;
  readonly #length: number = 0;
  readonly #from: number = 0;
  readonly #span: number = 0;
  readonly #final: number = 0;
  // For the relative modes: the property without this tween's share, and what this tween last
  // wrote. Another value there means that someone else has changed it since.
  #base = 0;
  #written = 0;

  constructor(
    key: string,
    mode: Mode,
    current: number,
    path: Path,
    { start, length, warps }: Timing,
  ) {
    const innermost = warps.at(-1);
    const isOwn = innermost?.start === start && innermost.length === length;
    const outer = isOwn ? warps.slice(0, -1) : warps;
    this.mode = mode;
    this.#key = key;
    this.#warps = outer.length > 0 ? outer : NO_WARPS;
    this.#easing = isOwn ? innermost.easing : undefined;
    this.#bend = path.bend;
    this.#start = start;
    this.#length = length;
    this.#from = path.from;
    this.#span = path.to - path.from;
    this.#final = path.final ?? path.to;
    this.#base = this.#written = current;
  }

  /**
   * Writes the property for the playhead's time. This is one function, and names the common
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
    const easing = this.#easing;
    let progress = (time - this.#start) / this.#length;
    if (easing && progress > 0 && progress < 1) progress = +easing(progress);
    let value = this.#from + this.#span * progress;
    if (ending) value = this.#final;
    else if (this.#bend) value += this.#bend(progress);

    const key = this.#key;
    const target = playhead.target as Record<string, number> & Record<Common, number>;
    if (this.mode !== 'to') {
      // prettier-ignore
      const current =
        key === 'x' ? +target.x :
        key === 'y' ? +target.y :
        key === 'rotation' ? +target.rotation :
        key === 'scaleX' ? +target.scaleX :
        key === 'scaleY' ? +target.scaleY :
        key === 'opacity' ? +target.opacity :
        +(target[key] as number);
      if (this.mode === 'by') value += this.#base += current - this.#written;
      else value *= this.#written === 0 ? this.#base : (this.#base *= current / this.#written);
      this.#written = value;
    }
    if (Number.isNaN(value)) throw notANumber(key);

    if (key === 'x') target.x = value;
    else if (key === 'y') target.y = value;
    else if (key === 'rotation') target.rotation = value;
    else if (key === 'scaleX') target.scaleX = value;
    else if (key === 'scaleY') target.scaleY = value;
    else if (key === 'opacity') target.opacity = value;
    else target[key] = value;
  }
}

/** When a tween runs, in the time that its innermost warp gives. */
export interface Timing {
  readonly start: number;
  readonly length: number;
  readonly warps: readonly Warp[];
}

function notANumber(key: string): RangeError {
  return new RangeError(
    `An action would make ${describe(key)} NaN. Check its easing and its target.`,
  );
}
