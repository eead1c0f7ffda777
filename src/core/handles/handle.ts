import { INSPECT } from '../../support/host/inspect.js';

/** What every object that a user holds has in common: it prints as a short summary. */
export abstract class Handle {
  /** @internal What to print. The odd name keeps clear of the members of users' subclasses. */
  abstract internalSummary(): object;

  /** @internal The summary after any public fields, in an object with the name of the class. */
  [INSPECT](): object {
    const shown = Object.entries({ ...this, ...this.internalSummary() });
    const Namesake = Object.defineProperty(class {}, 'name', { value: this.constructor.name });
    return Object.assign(
      new Namesake(),
      Object.fromEntries(shown.filter(([, value]) => value !== undefined)),
    );
  }
}
