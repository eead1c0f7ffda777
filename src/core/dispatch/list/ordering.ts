import type { Entry } from './entry';

/** Puts entries in dispatch order, in place. */
export function byPriority(entries: Entry[]): Entry[] {
  return entries.sort((a, b) => a.priority - b.priority || a.arrival - b.arrival);
}

/** How lists sort. A scene puts its own way here, which ranks its nodes' listeners among equal priorities. */
export const ordering = { sort: byPriority };
