import type { Entry } from '../list/entry.js';
import type { Stretch } from './runner.js';
import { type Loan, type RunnerMaker, SITES_A_COPY } from './template.js';

// Stands for the source at a site that has called functions of more than one.
const MIXED = '';

/** Where some entries would go in a copy, and how well that would serve them. */
export interface Fit {
  readonly copy: Copy;
  readonly sites: (Entry | undefined)[];
  readonly score: number;
}

/**
 * One precompiled copy of the runner. An engine never forgets what a call site has called, and stops
 * inlining there once it has seen functions of two sources. So a copy remembers the same.
 *
 * It holds no list and no listener, and so keeps none alive.
 */
export class Copy {
  readonly #make: RunnerMaker;
  readonly #called: (string | undefined)[] = [];
  #loan: Loan | undefined;

  constructor(make: RunnerMaker) {
    this.#make = make;
  }

  /** Its loan, unless it is free. */
  get loan(): Loan | undefined {
    return this.#loan?.isRecalled ? undefined : this.#loan;
  }

  /** Keeps the entries' order, and gives each a site that knows its source, or else an unused one. */
  fit(entries: Entry[], sources: string[]): Fit {
    const sites: Fit['sites'] = [];
    let score = 0;
    entries.forEach((entry, index) => {
      const room = SITES_A_COPY - (entries.length - index - 1);
      const open = Array.from(
        { length: room - sites.length },
        (_, at) => this.#called[sites.length + at],
      );
      const known = open.indexOf(sources[index]);
      const skipped = known >= 0 ? known : open.indexOf(undefined);
      // A call site that has called this function before is free to use again. One that has called
      // another can no longer inline.
      score += known >= 0 ? 1 : skipped >= 0 ? 0 : -SITES_A_COPY;
      sites.push(...Array<undefined>(Math.max(skipped, 0)).fill(undefined), entry);
    });
    return { copy: this, sites, score };
  }

  lend(sites: Fit['sites']): Required<Stretch> {
    sites.forEach((entry, site) => {
      if (!entry) return;
      const source = sourceOf(entry);
      this.#called[site] = (this.#called[site] ?? source) === source ? source : MIXED;
    });
    this.#loan = { runs: 0, isRecalled: false };
    return { make: this.#make, sites, loan: this.#loan };
  }
}

/** `Object` inherits the `toString` of all functions, which runs no code of the user's. */
export function sourceOf({ ownFn }: Entry): string {
  return ownFn ? Object.toString.call(ownFn) : MIXED;
}
