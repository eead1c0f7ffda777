import type { Entry } from '../list/entry.js';
import { IN_ARRAY } from '../list/packed.js';
import type { Runnable } from '../list/tiering.js';
import { Copy, sourceOf } from './copy.js';
import { install, type Stretch } from './runner.js';
import { type Loan, type RunnerMaker, SITES_A_COPY } from './template.js';

// When no copy is free, a list that has been turned away this often, which takes about 16,000 emits,
// may have one that has meanwhile run fewer than IDLE_RUNS times. The gap keeps equals from swapping.
const REFUSALS = 4;
const IDLE_RUNS = 2000;

/** Lends the precompiled copies to busy lists, and recalls them from idle ones. No two lists share one. */
export class Lender {
  readonly #copies: Copy[];
  readonly #loans = new WeakMap<Runnable, Loan[]>();
  // Since the runs of the loans were last set to 0.
  #refusals = new WeakMap<Runnable, number>();
  // A loan that is newer than that has not had the time to show its runs.
  #watched = new Set<Loan>();

  constructor(makers: readonly RunnerMaker[]) {
    this.#copies = makers.map((make) => new Copy(make));
  }

  /** Gives the list a copy for each stretch of `head`. False if there are too few to be had. */
  lend(list: Runnable, head: Entry[], argumentCount: number): boolean {
    if (argumentCount >= IN_ARRAY) return false;
    const own = this.#loans.get(list)?.filter((loan) => !loan.isRecalled) ?? [];
    const lacking = Math.ceil(head.length / SITES_A_COPY) - own.length - this.#free().length;
    const idle = lacking > 0 ? this.#findIdle(list, own, lacking) : [];
    if (idle.length < lacking) return false;
    for (const loan of [...own, ...idle]) loan.isRecalled = true;

    const stretches: Required<Stretch>[] = [];
    for (let first = 0; first < head.length; first += SITES_A_COPY) {
      stretches.push(this.#lendBest(head.slice(first, first + SITES_A_COPY)));
    }
    this.#loans.set(
      list,
      stretches.map(({ loan }) => loan),
    );
    install(list, stretches);
    return true;
  }

  #free(): Copy[] {
    return this.#copies.filter(({ loan }) => !loan);
  }

  #lendBest(entries: Entry[]): Required<Stretch> {
    const sources = entries.map(sourceOf);
    const { copy, sites } = this.#free()
      .map((copy) => copy.fit(entries, sources))
      .reduce((best, fit) => (fit.score > best.score ? fit : best));
    return copy.lend(sites);
  }

  /** The loans of other lists that this one may take over: as many as it lacks, or none. */
  #findIdle(list: Runnable, own: Loan[], lacking: number): Loan[] {
    const refusals = (this.#refusals.get(list) ?? 0) + 1;
    this.#refusals.set(list, refusals);
    if (refusals < REFUSALS) return [];
    const idle = Array.from(this.#watched)
      .filter((loan) => !loan.isRecalled && loan.runs < IDLE_RUNS && !own.includes(loan))
      .sort((a, b) => a.runs - b.runs);
    if (idle.length >= lacking) return idle.slice(0, lacking);
    this.#watchAnew();
    return [];
  }

  #watchAnew(): void {
    this.#refusals = new WeakMap();
    this.#watched = new Set(this.#copies.flatMap(({ loan }) => loan ?? []));
    for (const loan of this.#watched) loan.runs = 0;
  }
}
