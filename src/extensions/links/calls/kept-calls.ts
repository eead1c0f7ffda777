import { describe } from '../../../support/errors/describe.js';
import { LinkBusyError } from '../errors.js';
import { Overflow } from '../limits.js';
import type { WireName } from '../wire/messages.js';

/** The calls whose stand-ins last until they are released, within the limit on those. */
export class KeptCalls {
  // How many stand-ins each has. It is 0 between a `keep` and its call.
  readonly #counts = new Map<number, number>();
  readonly #limit: number;
  #total = 0;

  constructor(limit: number) {
    this.#limit = limit;
  }

  ids(): number[] {
    return Array.from(this.#counts.keys());
  }

  has(id: number): boolean {
    return this.#counts.has(id);
  }

  keep(id: number): void {
    // Kept calls cannot pass the limit. So at twice that, half are a `keep` whose call never came, and
    // there is no call to refuse.
    if (this.#counts.size >= 2 * this.#limit)
      throw new Overflow(
        `The other side asked to keep more than ${this.#limit} calls that it never made.`,
      );
    if (!this.has(id)) this.#counts.set(id, 0);
  }

  /** A call is about to get one more stand-in. It throws if it is kept, and there is no room. */
  addStandIn(id: number, name: WireName): void {
    const count = this.#counts.get(id);
    if (count === undefined) return;
    if (this.#total >= this.#limit) {
      throw new LinkBusyError(
        `${describe(name)} was refused, as ${this.#limit} callbacks and signals are kept already. Dispose the scopes of earlier calls.`,
      );
    }
    this.#counts.set(id, count + 1);
    this.#total++;
  }

  release(id: number): void {
    this.#total -= this.#counts.get(id) ?? 0;
    this.#counts.delete(id);
  }

  clear(): void {
    this.#counts.clear();
    this.#total = 0;
  }
}
