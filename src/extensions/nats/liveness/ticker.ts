/** A timer that runs only while it has work, so that an idle side sends nothing. */
export class Ticker {
  readonly #period: number;
  readonly #tick: () => boolean;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #ended = false;

  /** `tick` is called each `period` milliseconds, and returns whether to go on. */
  constructor(period: number, tick: () => boolean) {
    this.#period = period;
    this.#tick = tick;
  }

  wake(): void {
    if (this.#timer !== undefined || this.#ended) return;
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      if (this.#tick()) this.wake();
    }, this.#period);
  }

  end(): void {
    this.#ended = true;
    clearTimeout(this.#timer);
  }
}
