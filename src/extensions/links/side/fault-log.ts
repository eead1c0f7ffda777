import { now } from '../../../support/host/host.js';

const MAX_A_MINUTE = 100;
// Why a link has ended is still told after a flood of other faults.
const MORE_FOR_ENDINGS = 10;

/** Reports what the other side does wrong, up to a limit, so that it cannot fill a log or the heap. */
export class FaultLog {
  readonly #report: (error: unknown) => void;
  #minuteStart = -Infinity;
  #faults = 0;
  #endings = 0;

  constructor(report: (error: unknown) => void) {
    this.#report = report;
  }

  add(error: unknown): void {
    this.#followClock();
    if (++this.#faults <= MAX_A_MINUTE) this.#report(error);
    else if (this.#faults === MAX_A_MINUTE + 1) {
      const message = `The other side has caused ${MAX_A_MINUTE} errors. For up to a minute, no more of them are reported.`;
      this.#report(new Error(message, { cause: error }));
    }
  }

  addEnding(cause: unknown): void {
    this.#followClock();
    if (++this.#endings <= MORE_FOR_ENDINGS) this.#report(cause);
    else this.add(cause);
  }

  #followClock(): void {
    if (now() - this.#minuteStart < 60_000) return;
    this.#minuteStart = now();
    this.#faults = this.#endings = 0;
  }
}
