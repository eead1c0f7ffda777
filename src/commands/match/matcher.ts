import { checkFunction, checkName, checkObject } from '../../support/arguments/checks.js';
import { type Case, caseTable } from './case-table.js';
import { compiledMatcher, plainMatcher } from './matcher-forms.js';
import type { MatcherCases, NeedsAnnotation, NoOtherKeys, Unmatched } from './types.js';

/**
 * As `match`, with the cases checked and laid out once. Its types come from the annotation or the
 * parameter that it is given to, and further arguments reach the cases.
 *
 * @example
 * ```ts
 * const area: (shape: Shape, scale: number) => number = matcher('kind', {
 *   circle: ({ r }, scale) => Math.PI * r * r * scale,
 *   square: ({ side }, scale) => side * side * scale,
 * });
 * ```
 */
export function matcher<
  Value extends object,
  Key extends keyof Value = never,
  Args extends unknown[] = unknown[],
  Result = unknown,
  Cases = unknown,
>(
  key: Key | NeedsAnnotation<Key>,
  cases: Cases & NoInfer<MatcherCases<Value, Key, Args, Result> & NoOtherKeys<Cases, Value[Key]>>,
): (value: Value, ...args: Args) => Result;
/** The same, with a `fallback` for the tags that have no case. */
export function matcher<
  Value extends object,
  Key extends keyof Value = never,
  Args extends unknown[] = unknown[],
  Result = unknown,
  Cases = unknown,
>(
  key: Key | NeedsAnnotation<Key>,
  cases: Cases &
    NoInfer<Partial<MatcherCases<Value, Key, Args, Result>> & NoOtherKeys<Cases, Value[Key]>>,
  fallback: NoInfer<(value: Unmatched<Value, Key, keyof Cases>, ...args: Args) => Result>,
): (value: Value, ...args: Args) => Result;
export function matcher(key: PropertyKey, given: unknown, fallback?: unknown): unknown {
  checkName('key', key);
  checkObject('cases', given);
  if (fallback !== undefined) checkFunction('fallback', fallback);
  const table = caseTable(key, given as Record<PropertyKey, unknown>, fallback as Case | undefined);
  return compiledMatcher(table) ?? plainMatcher(table);
}
