/** A scope's own errors, with those of each child nested in their place. */
type Nested = ({ readonly error: unknown } | Nested)[];

/** What has gone wrong in the shutdown of one scope, for its `disposeAsync` to reject with. */
export class ScopeFailures {
  readonly #nested: Nested = [];
  // Kept apart from the other errors, because every scope below gets this same error, and it must be reported only once.
  #cutShortBy: [error: unknown] | undefined;

  /** Whether a `totalTimeout` has passed, its own or that of a scope above. */
  get wasCutShort(): boolean {
    return this.#cutShortBy !== undefined;
  }

  keep(error: unknown): void {
    this.#nested.push({ error });
  }

  /** Takes in those of a child that has finished. Nothing is copied, so depth costs no time. */
  include(child: ScopeFailures): void {
    if (child.#nested.length > 0) this.#nested.push(child.#nested);
  }

  cutShortBy(error: unknown): void {
    this.#cutShortBy ??= [error];
  }

  all(): unknown[] {
    const errors: unknown[] = [];
    const stack: Nested = [this.#nested];
    // A child of two parents is reached twice.
    const seen = new Set<Nested>();
    for (let next = stack.pop(); next; next = stack.pop()) {
      if (!Array.isArray(next)) errors.push(next.error);
      else if (!seen.has(next)) {
        seen.add(next);
        for (const failure of [...next].reverse()) stack.push(failure);
      }
    }
    const last = this.#cutShortBy;
    return last ? [...errors.filter((error) => error !== last[0]), ...last] : errors;
  }
}
