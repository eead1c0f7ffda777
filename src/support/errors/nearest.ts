import { describe } from './describe.js';

// Longer input is no slip of the finger.
const MAX_LENGTH = 100;
// The name may come from a stranger, so a search ends after comparing this many pairs of letters.
const MAX_STEPS = 50_000;
// Most slips are this small, and looking for those alone is quick, so that comes first.
const SMALL_SLIP = 2;

/** The first of the names closest to `typed`, ignoring case, if no more than half has to change. */
export function nearest(typed: string, names: Iterable<string>): string | undefined {
  if (typed.length > MAX_LENGTH) return undefined;
  const [wanted, all, budget] = [typed.toLowerCase(), Array.from(names), { steps: MAX_STEPS }];

  function nearestWithin(most: number): string | undefined {
    let best: string | undefined;
    for (const name of all) {
      if (budget.steps <= 0) break;
      const limit = Math.min(most, Math.max(typed.length, name.length) >> 1);
      if (Math.abs(typed.length - name.length) > limit) continue;
      const distance = editDistance(wanted, name.toLowerCase(), limit, budget);
      if (distance <= limit) [best, most] = [name, distance - 1];
    }
    return best;
  }

  return nearestWithin(SMALL_SLIP) ?? nearestWithin(Infinity);
}

/** The sentence to put after a message, or nothing. */
export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? '' : ` Did you mean ${describe(suggestion)}?`;
}

/** Counts insertions, deletions, replacements and swaps of two neighbours. Past `limit` it gives just some larger number. */
function editDistance(a: string, b: string, limit: number, budget: { steps: number }): number {
  // The row for i holds the distances from the first i letters of a to the first j of b. Only a j
  // within `limit` of i can matter, and it is kept at j - i + limit.
  const beyond = limit + 1;
  let [row, last, older]: [number[], number[], number[]] = [[], [], []];
  for (let i = 0; i <= a.length; i++) {
    [row, last, older] = [older, row, last];
    let least = beyond;
    for (let at = 0, j = i - limit; at <= 2 * limit; at++, j++) {
      let distance = j < 0 || j > b.length ? beyond : i + j;
      if (i > 0 && j > 0 && j <= b.length) {
        const replace = (last[at] as number) + (a[i - 1] === b[j - 1] ? 0 : 1);
        const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
        const drop = at < 2 * limit ? (last[at + 1] as number) : beyond;
        const add = at > 0 ? (row[at - 1] as number) : beyond;
        distance = Math.min(
          replace,
          drop + 1,
          add + 1,
          isSwap ? (older[at] as number) + 1 : beyond,
        );
      }
      least = Math.min(least, (row[at] = distance));
    }
    budget.steps -= row.length;
    if (least > limit) return beyond;
  }
  return row[b.length - a.length + limit] ?? beyond;
}
