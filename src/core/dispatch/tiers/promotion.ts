// Decides which lists get a runner of their own, and when.
import type { Entry } from '../list/entry.js';
import { type Runnable, tiering } from '../list/tiering.js';
import { ANY_COUNT } from './template.js';

/** Gives a list a runner for its first entries, and returns whether it could. */
export type Tier = (list: Runnable, head: Entry[], argumentCount: number) => boolean;

// A list is reviewed after this many samples, which stand for about 4,000 emits.
const SAMPLES = 16;

// Past this size V8 inlines too little of a runner for it to pay.
const MAX_LISTENERS = 32;

// A list must get one in this many of the loop's emits. Thousands of equally busy lists are better
// off sharing the loop than each bringing cold code of its own (the 5,000 emitters benchmark).
const MAX_RIVALS = 128;

// The loop earns one credit a review, and a new runner spends them, so runners that are thrown away
// unused cost a bounded share of the time spent dispatching (the hostile benchmarks).
const RUNNER_COST = 128;
const MAX_CREDIT = 64 * RUNNER_COST;

interface History {
  samples: number;
  /** That of all its samples, or ANY_COUNT. */
  argumentCount: number;
  reviewedAt: number;
  /** Its entries at the last review, by arrival number, which keeps none of them alive. */
  order: number[];
}

const tiers: { compiled?: Tier; precompiled?: Tier } = {};
const histories = /* @__PURE__ */ new WeakMap<Runnable, History>();
let credit = MAX_CREDIT;
// Each review stands for as many emits somewhere, so their count is a clock of loop work.
let clock = 0;

/** From now on, each list that stays busy is offered to this tier. The compiler is asked first. */
export function enableTier(name: keyof typeof tiers, tier: Tier): void {
  tiers[name] = tier;
  tiering.promote = promote;
}

function promote(list: Runnable, argumentCount: number): boolean {
  if (list.count > MAX_LISTENERS) return false;
  let history = histories.get(list);
  if (!history) {
    history = { samples: 0, argumentCount, reviewedAt: -Infinity, order: [] };
    histories.set(list, history);
  }
  if (history.argumentCount !== argumentCount && history.argumentCount !== ANY_COUNT) {
    history.argumentCount = ANY_COUNT;
    // Any runner that it has was written for one count.
    list.useRunner(undefined, 0);
  }
  return ++history.samples % SAMPLES === 0 && review(list, history);
}

function review(list: Runnable, history: History): boolean {
  const entries = list.snapshot();
  const head = steadyHead(entries, history.order);
  const rivals = ++clock - history.reviewedAt;
  history.order = entries.map(({ arrival }) => arrival);
  history.reviewedAt = clock;
  credit = Math.min(credit + 1, MAX_CREDIT);

  if (head.length <= list.headLength || rivals > MAX_RIVALS || credit < RUNNER_COST) return false;
  const offerTo = (tier?: Tier): boolean => tier?.(list, head, history.argumentCount) ?? false;
  if (!offerTo(tiers.compiled) && !offerTo(tiers.precompiled)) return false;
  credit -= RUNNER_COST;
  return true;
}

/** The first entries, as far as they stand as they did in `order` and are there to stay. */
export function steadyHead(entries: Entry[], order: number[]): Entry[] {
  const end = entries.findIndex(({ arrival, once }, at) => once || arrival !== order[at]);
  return end < 0 ? entries : entries.slice(0, end);
}
