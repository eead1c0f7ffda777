import { compile } from './compiler';
import type { Listener } from './listener';
import type { ListenerList } from './listener-list';
import { tiering } from './tiering';

// A list is reviewed after this many samples, which stand for about 4,000 emits.
const SAMPLES = 16;

// Past this size V8 inlines too little of a compiled function for it to pay.
const MAX_LISTENERS = 32;

// A list must get one in this many of the loop's emits. Thousands of equally busy lists are better
// off sharing the loop than each bringing cold code of its own (the 5,000 emitters benchmark).
const MAX_RIVALS = 128;

// The loop earns one credit a review, and compiling spends them, so code that is thrown away
// unused costs a bounded share of the time spent dispatching (the hostile benchmarks).
const COMPILE_COST = 128;
const MAX_CREDIT = 64 * COMPILE_COST;

interface History {
  samples: number;
  reviewedAt: number;
  /** Its listeners at the last review, by arrival number, which keeps none of them alive. */
  order: number[];
}

const histories = new WeakMap<ListenerList, History>();
let credit = MAX_CREDIT;
// Each review stands for as many emits somewhere, so their count is a clock of loop work.
let clock = 0;

function promote(list: ListenerList, argumentCount: number): boolean {
  if (list.count > MAX_LISTENERS) return false;
  let history = histories.get(list);
  if (!history) histories.set(list, (history = { samples: 0, reviewedAt: -Infinity, order: [] }));
  return ++history.samples % SAMPLES === 0 && review(list, history, argumentCount);
}

function review(list: ListenerList, history: History, argumentCount: number): boolean {
  const listeners = list.snapshot();
  const head = steadyHead(listeners, history.order);
  const rivals = ++clock - history.reviewedAt;
  history.order = listeners.map(({ arrival }) => arrival);
  history.reviewedAt = clock;
  credit = Math.min(credit + 1, MAX_CREDIT);

  if (head.length <= list.compiled || rivals > MAX_RIVALS || credit < COMPILE_COST) return false;
  credit -= COMPILE_COST;
  try {
    list.useCode(compile(list, head, argumentCount));
    return true;
  } catch (error) {
    // A full stack passes. Anything else means that code generation is forbidden here, and each
    // further try would be one more policy violation.
    if (!(error instanceof RangeError)) tiering.promote = undefined;
    return false;
  }
}

/** The first listeners, as far as they stand as they did in `order` and are there to stay. */
export function steadyHead(listeners: Listener[], order: number[]): Listener[] {
  const end = listeners.findIndex(({ arrival, isOnce }, at) => isOnce || arrival !== order[at]);
  return end < 0 ? listeners : listeners.slice(0, end);
}

/** From now on, the steady head of each list that stays busy is compiled. */
export function enableCompilation(): void {
  tiering.promote = promote;
}
