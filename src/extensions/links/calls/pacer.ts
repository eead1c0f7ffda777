import { afterMessages } from '../../../support/host/next-turn.js';
import { now } from '../../../support/host/host.js';

// Calls may follow one another for this many milliseconds before messages are read again.
const STRETCH = 20;

// Waiting for a turn of the event loop costs about 0.05 ms, so that is done only after this many
// milliseconds of handlers.
const WORTH_WATCHING = 1;

/** Notices when one handler after another keeps the thread from hearing that later calls are cancelled. */
export class Pacer {
  readonly #onRead: () => void;
  #unwatched = 0;
  // Since when no messages may have been read.
  #busySince: number | undefined;

  /** `onRead` hears that messages have been read. */
  constructor(onRead: () => void) {
    this.#onRead = onRead;
  }

  get mustPause(): boolean {
    return this.#busySince !== undefined && now() - this.#busySince > STRETCH;
  }

  /** A handler has just kept the thread for `ms`. */
  spent(ms: number): void {
    this.#unwatched += ms;
    if (this.#unwatched >= WORTH_WATCHING) this.watch(ms);
  }

  /** Work began `ago` milliseconds ago, and may go on in microtasks. */
  watch(ago = 0): void {
    this.#unwatched = 0;
    if (this.#busySince !== undefined) return;
    this.#busySince = now() - ago;
    afterMessages(() => {
      this.#busySince = undefined;
      this.#onRead();
    });
  }
}
