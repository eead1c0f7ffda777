/**
 * A time on a clock, in milliseconds. The fraction is kept apart from the whole, so adding a frame
 * to it rounds as little after a year as in the first second.
 */
export class Moment {
  #whole = 0;
  // It starts as a fraction, so that V8 gives it a field that can hold one without allocating.
  #fraction = -0;

  /** Rounded to one number. */
  get value(): number {
    return this.#whole + this.#fraction;
  }

  add(ms: number): void {
    const whole = Math.floor(ms);
    const fraction = this.#fraction + (ms - whole);
    const carry = fraction >= 1 ? 1 : 0;
    this.#whole += whole + carry;
    this.#fraction = fraction - carry;
  }

  set(other: Moment): void {
    this.#whole = other.#whole;
    this.#fraction = other.#fraction;
  }

  /** Negative if it is the earlier one. */
  since(other: Moment): number {
    return this.#whole - other.#whole + (this.#fraction - other.#fraction);
  }
}
