/** How a relative tween takes part: its number is added to the property, or multiplies it. */
export type Operation = 'by' | 'times';

// Dividing by a product this small would blow up an outside change.
const NEARLY_ZERO = 1e-9;

const blends = /* @__PURE__ */ new WeakMap<object, Map<string, Blend>>();

/**
 * The relative tweens under way on one property, of whatever runs. The property's value is
 * `base × factors + amounts`, worked out anew at each move and never from the last write. So a factor
 * can pass through 0, and a setter can round or clamp, with no effect on where the property ends.
 */
export class Blend {
  readonly #home: Map<string, Blend>;
  readonly #key: string;
  #base: number;
  #adders = 0;
  #sum = 0;
  // The amounts of tweens that ended beside a factor, which goes on leaving them alone.
  #added = 0;
  #multipliers = 0;
  // The factors that are not 0, and how many are.
  #product = 1;
  #zeros = 0;
  // What the property read after the last write. Any other value there has come from outside.
  #seen: number;

  private constructor(home: Map<string, Blend>, key: string, current: number) {
    this.#home = home;
    this.#key = key;
    this.#base = this.#seen = current;
  }

  /** Counts in a tween, with the share that changes nothing: 0 for `by`, and 1 for `times`. */
  static join(target: object, key: string, current: number, operation: Operation): Blend {
    const home = blends.get(target) ?? new Map<string, Blend>();
    const blend = home.get(key) ?? new Blend(home, key, current);
    blends.set(target, home.set(key, blend));
    blend.notice(current);
    if (operation === 'by') blend.#adders++;
    else blend.#multipliers++;
    return blend;
  }

  get value(): number {
    return this.#base * this.#factor + this.#added + this.#sum;
  }

  /** Takes in any change from outside, and carries on from there. */
  notice(current: number): void {
    if (current === this.#seen) return;
    const change = current - this.#seen;
    this.#seen = current;
    if (Math.abs(this.#factor) < NEARLY_ZERO) this.#added += change;
    else {
      this.#base += (change + this.#added) / this.#factor;
      this.#added = 0;
    }
  }

  /** What the property reads just after `value` was written to it. */
  readBack(current: number): void {
    this.#seen = current;
  }

  replace(operation: Operation, share: number, next: number): void {
    if (operation === 'by') this.#sum = this.#sum - share + next;
    else {
      this.#zeros += Number(next === 0) - Number(share === 0);
      this.#product = (this.#product / (share || 1)) * (next || 1);
    }
  }

  /** Counts a tween out, and keeps the effect of its share. */
  leave(operation: Operation, share: number): void {
    if (operation === 'by') {
      this.#sum = --this.#adders === 0 ? 0 : this.#sum - share;
      this.#added += share;
    } else {
      this.replace(operation, share, 1);
      this.#base *= share;
      if (--this.#multipliers === 0) this.#product = 1;
    }
    if (this.#multipliers > 0) return;
    this.#base += this.#added;
    this.#added = 0;
    if (this.#adders === 0) this.#home.delete(this.#key);
  }

  get #factor(): number {
    return this.#zeros > 0 ? 0 : this.#product;
  }
}
