import type { Pointer } from '../types.js';

/** A listener that can claim pointers. */
export interface Claimant {
  readonly isBatch: boolean;
  /** Whether it is fit to go on hearing a pointer that was put down on this list. */
  canHear(list: unknown): boolean;
  /** Ends those of its claims that are still open, with a `cancel`, and returns the handler's result. */
  cancel(contacts: Contact[]): unknown;
}

/** A pointer from its `down` to its `up` or `cancel`. */
export class Contact {
  pointer: Pointer;
  readonly claimants = new Set<Claimant>();
  ended = false;

  constructor(pointer: Pointer) {
    this.pointer = pointer;
  }
}
