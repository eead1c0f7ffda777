import { describe } from '../../support/errors/describe.js';
import { list } from '../../support/errors/list.js';

/** The error for a tag that has no case, where there is no fallback. */
export function noCase(key: PropertyKey, tag: unknown, known: string[]): RangeError {
  return new RangeError(
    `No case for ${String(key)} ${describe(tag)}. Add it to ${list(known.map(describe))}, or pass a fallback.`,
  );
}
