import type { Interest } from '../wire/messages.js';

// A longer name counts once more for each so many characters.
const NAME_LENGTH = 256;

export function tooManyInterests(limit: number): string {
  return `A link can listen to at most ${limit} names and patterns. Remove listeners that are no longer needed.`;
}

/** How much of the limit an interest takes: one for each of its names, or for its pattern. */
export function sizeOf({ name, match }: Interest): number {
  const names: readonly unknown[] = Array.isArray(match) ? match : [name ?? match];
  const sizeOfOne = (each: unknown): number =>
    1 + (typeof each === 'string' ? Math.floor(each.length / NAME_LENGTH) : 0);
  return names.reduce<number>((sum, each) => sum + sizeOfOne(each), 0) || 1;
}
