import { describe } from '../../../support/errors/describe.js';
import { type Limits, sizeInWords } from '../limits.js';
import type { WireName } from '../wire/messages.js';
import { weigh } from '../wire/weigh.js';

// About what the stand-in for a signal takes, which is the most that a slot can bring.
const BYTES_A_SLOT = 1000;

/** The calls that have not started, the oldest first, within the limits on their number and size. */
export class WaitingCalls<Call> {
  readonly #bytesOf = new Map<Call, number>();
  readonly #limits: Limits;
  #bytes = 0;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  get size(): number {
    return this.#bytesOf.size;
  }

  calls(): Iterable<Call> {
    return this.#bytesOf.keys();
  }

  has(call: Call): boolean {
    return this.#bytesOf.has(call);
  }

  /** The limit that one more call would pass. One call alone may be of any size. */
  limitFor(bytes: number): string | undefined {
    const { waitingCalls, waitingBytes } = this.#limits;
    if (this.size >= waitingCalls) return `${waitingCalls} calls`;
    const isHeavy = this.size > 0 && this.#bytes + bytes > waitingBytes;
    return isHeavy ? `${sizeInWords(waitingBytes)} of calls` : undefined;
  }

  add(call: Call, bytes: number): void {
    this.#bytesOf.set(call, bytes);
    this.#bytes += bytes;
  }

  delete(call: Call): void {
    if (this.size === 0) return;
    this.#bytes -= this.#bytesOf.get(call) ?? 0;
    this.#bytesOf.delete(call);
  }

  clear(): void {
    this.#bytesOf.clear();
    this.#bytes = 0;
  }
}

/** What a call takes while it waits. Its parts are as they came, and have not been checked. */
export function weighCall(name: WireName, values: unknown, slots: unknown): number {
  const extra = Array.isArray(slots) ? Object.keys(slots).length * BYTES_A_SLOT : 0;
  return weigh([name, values, slots]) + extra;
}

export function busy(name: WireName, load: string): string {
  return `${describe(name)} was refused, as ${load} are waiting. Try again later.`;
}
