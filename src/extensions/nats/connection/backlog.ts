import { now } from '../../../support/host/host.js';
import { MEGABYTE, sizeInWords } from '../../links/limits.js';
import type { Connection } from './client.js';
import { confirm } from './confirmation.js';

// A broker that has read nothing for this many milliseconds is more than busy.
const STALLED_AFTER = 5000;

/** What a side has published, and the broker may not have read. A client would queue any amount. */
export class Backlog {
  readonly #connection: Connection;
  readonly #limit: number;
  // Three counts of bytes since the start.
  #sent = 0;
  #askedAbout = 0;
  #read = 0;
  #waitingSince = 0;

  constructor(connection: Connection, limit: number) {
    this.#connection = connection;
    this.#limit = limit;
  }

  get isFull(): boolean {
    return this.#sent - this.#read > this.#limit;
  }

  /** Whether it is full, and that is no mere burst. */
  get isStalled(): boolean {
    return this.isFull && now() - this.#waitingSince > STALLED_AFTER;
  }

  /** Why nothing more is taken, as the end of a sentence. */
  get fault(): string {
    return `more than ${sizeInWords(this.#limit)} wait for the NATS broker to read them`;
  }

  add(bytes: number): void {
    const sent = (this.#sent += bytes);
    if (sent - this.#askedAbout < Math.min(this.#limit / 4, MEGABYTE)) return;
    if (this.#askedAbout === this.#read) this.#waitingSince = now();
    this.#askedAbout = sent;
    // If the connection drops, the client throws its queue away, which makes room as well.
    void confirm(this.#connection).then(() => {
      this.#read = Math.max(this.#read, sent);
      this.#waitingSince = now();
    });
  }
}
