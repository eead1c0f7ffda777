import type { Entry } from '../list/entry.js';
import { fail, raise } from '../list/failures.js';
import { meetLimit, nesting } from '../list/nesting.js';
import { call, invokeOn, type PackedArguments } from '../list/packed.js';
import { STOP } from '../list/stop.js';

/** Who hears an emit: a name's only listener, or something that runs the dispatch itself, as a list does. */
export type Hearers = Entry | { run(...args: PackedArguments): boolean };

/**
 * Serves an emit by name, and returns false if a listener returned STOP. `length` is the number of the
 * emit's arguments, with the name, since an `emit` has no room to take that off.
 *
 * For an only listener, which has no `onError`, this holds all of the dispatch rules that apply. It does
 * the work of `enter` and `Entry.invoke` in place: as calls they lie deeper than JavaScriptCore inlines,
 * and each costs 7% where there is no JIT (the `small` and `interpreted` benchmarks).
 */
export function dispatchTo(
  hearers: Hearers,
  length: number,
  a: unknown,
  b: unknown,
  c: unknown,
): boolean {
  // The familiar emitters take a call with no name at all.
  const count = length === 0 ? 0 : length - 1;
  // The comparison keeps this from being a tail call, which is slow on JavaScriptCore (the warm benchmarks).
  if (hearers.run !== undefined) return hearers.run(count, a, b, c) === true;

  const { depth } = nesting;
  if (depth >= nesting.maxDepth) meetLimit();
  nesting.depth = depth + 1;
  let result: unknown;
  try {
    const { context } = hearers;
    const fn = hearers.once === true ? hearers.take() : hearers.fn;
    if (fn === undefined) result = undefined;
    else if (count > 2 || (context !== undefined && fn.call !== call))
      result = invokeOn(fn, context, count, a, b, c);
    else if (context === undefined) result = count === 1 ? fn(a) : count === 2 ? fn(a, b) : fn();
    else
      result =
        count === 1 ? fn.call(context, a) : count === 2 ? fn.call(context, a, b) : fn.call(context);
  } catch (error) {
    rethrow(error, depth);
  } finally {
    nesting.depth = depth;
  }
  return result !== STOP;
}

function rethrow(error: unknown, depth: number): void {
  const errors: unknown[] = [];
  fail(error, errors, depth);
  raise(errors);
}
