import type { Callback } from '../support/functions/types.js';
import { _rest, argumentIndex } from './placeholders.js';
import { label } from './wrap.js';

/** Wraps `fn` so that it gets `listed`, with each placeholder filled in from the call. */
export function arrange(fn: Callback, listed: readonly unknown[]): Callback {
  const restAt = listed.indexOf(_rest);
  if (restAt >= 0 && restAt < listed.length - 1) {
    throw new TypeError(`_rest must come last, but is argument ${restAt + 1} of ${listed.length}.`);
  }
  let highest = 0;
  for (const value of listed) highest = Math.max(highest, argumentIndex(value) + 1);
  if (restAt < 0) return label(exactly(fn, listed), fn.name, highest);
  const unfilled = Math.max(0, fn.length - restAt);
  return label(withRest(fn, listed.slice(0, -1), highest), fn.name, highest + unfilled);
}

function exactly(fn: Callback, values: readonly unknown[]): Callback {
  const [a, b, c] = values;
  const i = argumentIndex(a);
  const j = argumentIndex(b);
  const k = argumentIndex(c);
  // The usual lengths need no second array.
  switch (values.length) {
    case 1:
      return (...args) => fn(i < 0 ? a : args[i]);
    case 2:
      return (...args) => fn(i < 0 ? a : args[i], j < 0 ? b : args[j]);
    case 3:
      return (...args) => fn(i < 0 ? a : args[i], j < 0 ? b : args[j], k < 0 ? c : args[k]);
    default:
      return filling(fn, values, Infinity);
  }
}

function withRest(fn: Callback, values: readonly unknown[], restFrom: number): Callback {
  // The `bind` that all functions inherit: `fn` may have one of its own, as an Express app does.
  if (restFrom === 0) return Object.bind.call(fn, undefined, ...values);
  return filling(fn, values, restFrom);
}

function filling(fn: Callback, values: readonly unknown[], restFrom: number): Callback {
  const indexes = values.map(argumentIndex);
  return (...args) =>
    fn(
      ...indexes.map((index, at) => (index < 0 ? values[at] : args[index])),
      ...args.slice(restFrom),
    );
}
