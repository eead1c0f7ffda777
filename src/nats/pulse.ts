const PERIOD_MS = 1000;

/** A timer that runs only while it has work, so that an idle side sends nothing. */
export class Pulse {
  readonly #beat: () => boolean;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #ended = false;

  /** `beat` is called each second, and returns whether to go on. */
  constructor(beat: () => boolean) {
    this.#beat = beat;
  }

  wake(): void {
    if (this.#timer !== undefined || this.#ended) return;
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      if (this.#beat()) this.wake();
    }, PERIOD_MS);
  }

  end(): void {
    this.#ended = true;
    clearTimeout(this.#timer);
  }
}
