import type { Entry } from './entry.js';

/** Puts entries in dispatch order, in place: by priority, then by any rank, then by arrival. */
export function inDispatchOrder(entries: Entry[]): Entry[] {
  const ranking = entries.find(({ traits }) => traits?.ranking)?.traits?.ranking;
  const rankOf = ranking?.(entries) ?? (() => 0);
  return entries.sort(
    (a, b) => a.priority - b.priority || rankOf(a) - rankOf(b) || a.arrival - b.arrival,
  );
}
