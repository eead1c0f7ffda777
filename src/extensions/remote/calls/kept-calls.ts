import { describe } from '../../../support/errors/describe.js';
import { LinkBusyError } from '../errors.js';
import { MAX_KEPT, Overflow } from '../limits.js';
import type { WireName } from '../wire/messages.js';

/** The calls whose stand-ins last until they are released, within the limit on those. */
export class KeptCalls {
  // How many stand-ins each has. It is 0 between a `keep` and its call.
  readonly #counts = new Map<number, number>();
  #total = 0;

  ids(): number[] {
    return Array.from(this.#counts.keys());
  }

  has(id: number): boolean {
    return this.#counts.has(id);
  }

  keep(id: number): void {
    // Half of these have no call that could be refused in their place.
    if (this.#counts.size >= 2 * MAX_KEPT)
      throw new Overflow(
        `The other side asked to keep more than ${MAX_KEPT} calls that it never made.`,
      );
    if (!this.has(id)) this.#counts.set(id, 0);
  }

  /** A call is about to get one more stand-in. It throws if it is kept, and there is no room. */
  addStandIn(id: number, name: WireName): void {
    const count = this.#counts.get(id);
    if (count === undefined) return;
    if (this.#total >= MAX_KEPT) {
      throw new LinkBusyError(
        `${describe(name)} was refused, as ${MAX_KEPT} callbacks and signals are kept already. Dispose the scopes of earlier calls.`,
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
