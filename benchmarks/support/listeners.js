// Listeners whose work can be checked: each adds its two arguments, and its own number, to a tally.
import { makerOf } from './listener-source.js';

let made = 0;

/** A listener with source of its own, as in a real program, so V8 shares no feedback between two. */
export function distinctListener() {
  const id = ++made;
  const tally = { total: 0 };
  return { id, tally, fn: makerOf(id)(tally) };
}

export function distinctListeners(count) {
  return Array.from({ length: count }, distinctListener);
}

/** Throws unless each listener was called `calls` times, with arguments that add up to `sum`. */
export function checkListeners(listeners, calls, sum) {
  for (const { id, tally } of listeners) {
    expectEqual(tally.total, Number(BigInt.asUintN(24, BigInt(calls) * BigInt(id) + BigInt(sum))));
  }
}

export function expectEqual(actual, expected) {
  if (actual !== expected) throw new Error(`Wrong work done: ${actual}, expected ${expected}.`);
}

/** A seeded generator of whole numbers below a bound, so that every process does the same work. */
export function seeded(seed) {
  return (bound) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * bound);
  };
}

export function shuffled(items, random = seeded(7)) {
  return items
    .map((item) => ({ item, key: random(2 ** 30) }))
    .sort((a, b) => a.key - b.key)
    .map(({ item }) => item);
}
