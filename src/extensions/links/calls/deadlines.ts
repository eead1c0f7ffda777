import { afterMessages } from '../../../support/host/next-turn.js';
import { now } from '../../../support/host/host.js';

// Timers count in whole milliseconds, so calls that are made within less than that can share one.
const SHARED_FOR = 0.5;

/** One timer, for the calls from `first` to `last`. */
export interface Deadline {
  readonly ms: number;
  readonly startedAt: number;
  readonly timer: ReturnType<typeof setTimeout>;
  readonly first: number;
  last: number;
  unanswered: number;
}

/** The timeouts of a link's calls. A timer for each would be a tenth of what a quick call costs. */
export class Deadlines {
  readonly #onLate: (id: number, ms: number) => void;
  // The one that the next call may join.
  #open: Deadline | undefined;

  /** `onLate` may also hear of a call that has had its answer. */
  constructor(onLate: (id: number, ms: number) => void) {
    this.#onLate = onLate;
  }

  start(id: number, ms: number): Deadline {
    const [open, startedAt] = [this.#open, now()];
    if (open?.ms === ms && open.last === id - 1 && startedAt - open.startedAt < SHARED_FOR) {
      open.last = id;
      open.unanswered++;
      return open;
    }
    const timer = setTimeout(() => this.#onTimer(deadline), ms);
    const deadline = (this.#open = { ms, startedAt, timer, first: id, last: id, unanswered: 1 });
    // With fake timers, any time may pass between two microtasks.
    if (!open) void Promise.resolve().then(() => (this.#open = undefined));
    return deadline;
  }

  /** One of its calls has ended. */
  stop(deadline: Deadline): void {
    if (--deadline.unanswered > 0) return;
    clearTimeout(deadline.timer);
    if (this.#open === deadline) this.#open = undefined;
  }

  #onTimer(deadline: Deadline): void {
    const { ms, startedAt, first, last } = deadline;
    const expire = (): void => {
      for (let id = first; id <= last; id++) this.#onLate(id, ms);
    };
    if (this.#open === deadline) this.#open = undefined;
    // If this thread has been busy, an answer may be waiting behind the timer.
    if (now() - startedAt > ms + 1e-6) afterMessages(expire);
    else expire();
  }
}
