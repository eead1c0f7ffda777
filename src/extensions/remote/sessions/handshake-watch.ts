const PATIENCE_MS = 10_000;

/** Says so, once, when calls have waited long for a side that has not answered. They go on waiting. */
export class HandshakeWatch {
  readonly #report: (error: unknown) => void;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #hasWarned = false;

  constructor(report: (error: unknown) => void) {
    this.#report = report;
  }

  setWaiting(isWaiting: boolean): void {
    if (isWaiting === (this.#timer !== undefined) || this.#hasWarned) return;
    clearTimeout(this.#timer);
    this.#timer = isWaiting ? setTimeout(() => this.#warn(), PATIENCE_MS) : undefined;
    // A warning is no reason for Node to stay alive.
    (this.#timer as { unref?(): void } | undefined)?.unref?.();
  }

  #warn(): void {
    this.#hasWarned = true;
    this.#report(
      new Error(
        `Calls have waited ${PATIENCE_MS / 1000} seconds for the other side of a link. ` +
          'Its script may not have loaded, or may have failed before it called connect or serve. ' +
          "A frame's origin may be wrong. If an earlier link has ended, that side needs serve in place of connect.",
      ),
    );
  }
}
