import type { Entry } from './entry.js';

/** Compares two entries by priority, and then by arrival. */
export function compareEntries(a: Entry, b: Entry): number {
  return a.priority - b.priority || a.arrival - b.arrival;
}

/** Puts entries in dispatch order, in place: by priority, then by any rank, then by arrival. */
export function inDispatchOrder(entries: Entry[]): Entry[] {
  const ranking = entries.find(({ traits }) => traits?.ranking)?.traits?.ranking;
  if (!ranking) return entries.sort(compareEntries);
  const rankOf = ranking(entries);
  return entries.sort(
    (a, b) => (a.priority === b.priority && rankOf(a) - rankOf(b)) || compareEntries(a, b),
  );
}
