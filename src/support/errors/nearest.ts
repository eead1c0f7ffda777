import { describe } from './describe.js';

// Longer input is no slip of the finger, and comparing it would take quadratic time.
const MAX_LENGTH = 100;

/** The first of the names closest to `typed`, ignoring case, if no more than half has to change. */
export function nearest(typed: string, names: Iterable<string>): string | undefined {
  if (typed.length > MAX_LENGTH) return undefined;
  let best: string | undefined;
  let bestDistance = Infinity;
  for (const name of names) {
    const distance = editDistance(typed.toLowerCase(), name.toLowerCase());
    if (distance < bestDistance && distance <= Math.max(typed.length, name.length) / 2) {
      best = name;
      bestDistance = distance;
    }
  }
  return best;
}

/** The sentence to put after a message, or nothing. */
export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? '' : ` Did you mean ${describe(suggestion)}?`;
}

/** Counts insertions, deletions, replacements and swaps of two neighbours. */
function editDistance(a: string, b: string): number {
  // table[i][j] is the distance between the first i characters of a and the first j of b.
  const table: number[][] = [];
  const at = (i: number, j: number): number => table[i]?.[j] ?? Infinity;
  for (let i = 0; i <= a.length; i++) {
    const row = [i];
    table.push(row);
    for (let j = 1; j <= b.length; j++) {
      const replace = at(i - 1, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(i - 2, j - 2) + 1 : Infinity;
      row.push(Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, replace, swap));
    }
  }
  return at(a.length, b.length);
}
