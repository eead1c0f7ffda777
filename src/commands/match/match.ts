import { checkFunction, checkObject } from '../../support/arguments/checks.js';
import { describe } from '../../support/errors/describe.js';
import { noCase } from './no-case.js';
import type { CaseResult, EveryCase, MatchResult, SomeCases, Unmatched } from './types.js';

/**
 * Calls the case for `value[key]`. The compiler demands a case for every member of the union.
 *
 * @example
 * ```ts
 * const size = match(shape, 'kind', { circle: (c) => c.r, square: (s) => s.side });
 * ```
 */
export function match<Value extends object, Key extends keyof Value, Cases, Wanted = unknown>(
  value: Value,
  key: Key,
  cases: Cases & EveryCase<Value, Key, Cases, Wanted>,
): MatchResult<CaseResult<Cases>, Key, Wanted>;
/** Calls the case for `value[key]`, or `fallback` if there is none. */
export function match<
  Value extends object,
  Key extends keyof Value,
  Cases,
  Fallback,
  Wanted = unknown,
>(
  value: Value,
  key: Key,
  cases: Cases & SomeCases<Value, Key, Cases, Wanted>,
  fallback: (value: Unmatched<Value, Key, keyof Cases>) => Fallback,
): MatchResult<CaseResult<Cases> | Fallback, Key, Wanted>;
export function match(value: Tagged, key: PropertyKey, cases: Cases, fallback?: Case): unknown {
  const tag = value?.[key] as PropertyKey;
  const handler = cases?.[tag];
  if (typeof handler === 'function' && isOwn(cases, tag)) return handler(value);
  return unmatched(value, key, cases, fallback);
}

type Tagged = Record<PropertyKey, unknown>;
type Case = (value: never) => unknown;
type Cases = Record<PropertyKey, ((value: Tagged) => unknown) | undefined>;

function isOwn(cases: Cases, tag: PropertyKey): boolean {
  return Object.prototype.hasOwnProperty.call(cases, tag);
}

function unmatched(value: Tagged, key: PropertyKey, cases: Cases, fallback?: Case): unknown {
  checkObject('value', value);
  checkObject('cases', cases);
  const tag = value[key] as PropertyKey;
  if (isOwn(cases, tag) && cases[tag] !== undefined) {
    checkFunction(`The case ${describe(tag)}`, cases[tag]);
  }
  if (fallback === undefined) throw noCase(key, tag, Object.keys(cases));
  checkFunction('fallback', fallback);
  return fallback(value as never);
}
