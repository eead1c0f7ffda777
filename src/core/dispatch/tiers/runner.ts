// Joins the source of template.ts to one list, and to the loop for all but the smooth case.
import { Entry, type Slots } from '../list/entry.js';
import { stops } from '../list/failures.js';
import { loop } from '../list/loop.js';
import { enter, nesting } from '../list/nesting.js';
import { firstArgument, type PackedArguments } from '../list/packed.js';
import { STOP } from '../list/stop.js';
import { type Lineup, type Runnable, type Runner, sample } from '../list/tiering.js';
import type { Callback } from '../list/types.js';
import { walk } from '../list/walk.js';
import { type Loan, type Rest, type RunnerMaker, type Runtime, SITES_A_COPY } from './template.js';

/** A stretch of a list's first entries, laid out over the call sites of one runner. */
export interface Stretch {
  readonly make: RunnerMaker;
  /** The entry at each site, in order. A site may be left empty. */
  readonly sites: readonly (Entry | undefined)[];
  readonly loan?: Loan;
}

/** A list, and the entries of all its stretches. */
interface Served {
  readonly list: Runnable;
  readonly head: Slots;
  readonly status: Runtime['status'];
}

/** Has the stretches serve the list, one after another, and the loop whatever comes after them. */
export function install(list: Runnable, stretches: readonly Stretch[]): void {
  const head = stretches.flatMap(({ sites }) => sites).filter((entry) => entry !== undefined);
  // A list that only borrows its entries does not hear of their pauses.
  const isCalm = (): boolean => head.every((entry) => entry.fn && entry.list === (list as object));
  const status = { calm: isCalm() };
  const runner: Runner = runnerFor({ list, head, status }, stretches, 0, list);
  runner.updateStatus = (isServing): void => {
    status.calm = isServing && isCalm();
  };
  list.useRunner(runner, head.length);
}

/** The runner for the list from the slot `first` on. */
function runnerFor(
  served: Served,
  stretches: readonly Stretch[],
  first: number,
  lineup: Lineup,
): (...args: PackedArguments) => boolean {
  const { list, head, status } = served;
  const [{ make, sites, loan }, ...later] = stretches as [Stretch, ...Stretch[]];
  const last = first + countEntries(sites);
  const isFirst = lineup === list;
  const runtime: Runtime = {
    lineup,
    head,
    status,
    last,
    enter: isFirst ? enter : () => nesting.depth,
    nesting,
    decline(...args) {
      if (loan?.isRecalled) list.useRunner(undefined, 0);
      if (isFirst) return loop.apply(list, args);
      return walk(list, lineup.slots, first, lineup.end, ...args);
    },
    ends: list.policy?.onError
      ? (result, count, a) => stops(result, list, firstArgument(count, a))
      : isStop,
    recover(site, error, slots, end, ...args) {
      const emptySites = sites.slice(0, site).filter((entry) => entry === undefined).length;
      // The loop meets the error as if it had made the call itself, and goes on from there.
      const remaining = [thrower(error), ...slots.slice(first + site - emptySites + 1, end)];
      return walk(list, remaining, 0, remaining.length, ...args);
    },
    noteTail: (count) => sample(list, count),
    rest: later.length > 0 ? handOver(served, later, last) : tail(list, last),
    loan,
  };
  const everySite = Array.from(
    { length: Math.max(sites.length, SITES_A_COPY) },
    (_, at) => sites[at],
  );
  return make(
    runtime,
    ...everySite.flatMap((entry) => [
      entry ?? null,
      (entry && siteFunction(entry, loan !== undefined)) ?? null,
    ]),
  );
}

/** A precompiled copy gives no `this`, so a listener that has one is bound, with the `bind` that all functions inherit. */
function siteFunction({ ownFn: fn, context }: Entry, isCopy: boolean): Callback | undefined {
  return fn && isCopy && context !== undefined ? (Object.bind.call(fn, context) as Callback) : fn;
}

/** The list may have changed by now, so the next runner is given what the dispatch began with. */
function handOver(served: Served, stretches: readonly Stretch[], first: number): Rest {
  const lineup = { slots: [] as Slots, end: 0, count: 0 };
  const next = runnerFor(served, stretches, first, lineup);
  return (slots, end, size, count, a, b, c) => {
    lineup.slots = slots;
    lineup.end = end;
    lineup.count = size;
    return next(count, a, b, c);
  };
}

/** Serves the listeners after the head. That is loop work too, so the head can grow to take them in. */
function tail(list: Runnable, first: number): Rest {
  return (slots, end, _, count, a, b, c) => {
    sample(list, count);
    return walk(list, slots, first, end, count, a, b, c);
  };
}

function isStop(result: unknown): boolean {
  return result === STOP;
}

function thrower(error: unknown): Entry {
  return new Entry(() => {
    throw error;
  }, false);
}

function countEntries(sites: Stretch['sites']): number {
  return sites.filter((entry) => entry !== undefined).length;
}
