import { respell } from '../../core/dispatch/routing/names.js';
import { checkFunction, checkObject } from '../../support/arguments/checks.js';
import { describe } from '../../support/errors/describe.js';
import { noCase } from './no-case.js';

export type Case = (value: unknown, ...args: unknown[]) => unknown;

export type Tagged = Record<PropertyKey, unknown> | undefined;

/** The cases of a matcher, checked and laid out once. */
export interface CaseTable {
  readonly key: PropertyKey;
  /** Each tag is as values are likeliest to hold it: 1 for the key "1", and true for "true". */
  readonly byTag: ReadonlyMap<unknown, Case>;
  /** Serves any value by the rules of `match`: gives its case or the fallback, or throws. */
  readonly find: (value: Tagged) => Case;
}

export function caseTable(
  key: PropertyKey,
  given: Record<PropertyKey, unknown>,
  fallback: Case | undefined,
): CaseTable {
  // Like `match`, it takes any function that is an own property. Whatever is enumerable must be one.
  const isCase = (name: PropertyKey): boolean =>
    typeof given[name] === 'function' ||
    (given[name] !== undefined && Object.prototype.propertyIsEnumerable.call(given, name));
  const pairs = Reflect.ownKeys(given)
    .filter(isCase)
    .map((name) => [name, given[name] as Case] as const);
  for (const [name, each] of pairs) checkFunction(`The case ${describe(name)}`, each);
  const byTag = new Map(pairs.map(([name, each]) => [likeliestTag(name), each]));

  function find(value: Tagged): Case {
    const tag = value?.[key];
    const found = byTag.get(tag) ?? byTag.get(likeliestTag(tag));
    if (found !== undefined) return found;
    checkObject('value', value);
    if (fallback) return fallback;
    const known = pairs.map(([name]) => name).filter((name) => typeof name === 'string');
    throw noCase(key, tag, known);
  }
  return { key, byTag, find };
}

function likeliestTag(tag: unknown): unknown {
  if (typeof tag === 'symbol') return tag;
  const text = String(tag);
  if (text === 'true' || text === 'false') return text === 'true';
  return respell(text) ?? text;
}
