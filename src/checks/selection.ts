import { describe } from '../support/errors/describe.js';
import { list } from '../support/errors/list.js';
import { didYouMean, nearest } from '../support/errors/nearest.js';
import { CallbackPlanError } from './errors.js';
import { checkStrings, type Registration } from './registration.js';
import type { RunOptions } from './types.js';

export interface Selection {
  /** The callbacks that a run asks for, without what they depend on. */
  readonly chosen: Registration[];
  readonly unknownTags: string[];
}

/** Finds what `tags` and `names` ask for, and refuses a run that could pass by mistake. */
export function select(
  all: readonly Registration[],
  named: ReadonlyMap<string, readonly Registration[]>,
  { tags, names }: RunOptions,
  strict: boolean,
): Selection {
  if (tags !== undefined) checkStrings('tags', tags);
  if (names !== undefined) checkStrings('names', names);
  const knownTags = new Set(all.flatMap((registration) => registration.tags));
  const [wantedTags, wantedNames] = [new Set(tags), new Set(names)];
  const unknownTags = Array.from(wantedTags).filter((tag) => !knownTags.has(tag));
  const unknownNames = Array.from(wantedNames).filter((name) => !named.has(name));
  refuseUnknown('is named', unknownNames, named.keys());
  if (strict) refuseUnknown('has the tag', unknownTags, knownTags);

  const isTagged = (registration: Registration): boolean =>
    (!tags && !names) || registration.tags.some((tag) => wantedTags.has(tag));
  // One that is asked for by name is never left out: if it is paused, it is skipped.
  const askedFor = new Set(names?.flatMap((name) => named.get(name) ?? []));
  const chosen = all.filter(
    (each) => askedFor.has(each) || (isTagged(each) && !each.lifetime.paused),
  );
  if (strict && chosen.length === 0) {
    const why = all.length === 0 ? 'none is registered' : 'it picks none that is not paused';
    throw new CallbackPlanError(`A strict run needs a callback, and ${why}.`);
  }
  return { chosen, unknownTags };
}

function refuseUnknown(relation: string, unknown: string[], known: Iterable<string>): void {
  const [first] = unknown;
  if (first === undefined) return;
  const hint = didYouMean(nearest(first, known));
  throw new CallbackPlanError(`No callback ${relation} ${list(unknown.map(describe))}.${hint}`);
}
