import { _rest, argumentIndex } from './placeholders.js';

export type Callable = (...args: unknown[]) => unknown;

/** Wraps `fn` so that it gets `listed`, with each placeholder filled in from the call. */
export function arrange(fn: Callable, listed: readonly unknown[]): Callable {
  const restAt = listed.indexOf(_rest);
  if (restAt >= 0 && restAt < listed.length - 1) {
    throw new TypeError(`_rest must come last, but is argument ${restAt + 1} of ${listed.length}.`);
  }
  const values = restAt < 0 ? listed : listed.slice(0, -1);
  const indexes = values.map(argumentIndex);
  const pick = (at: number, args: unknown[]): unknown => {
    const index = indexes[at] as number;
    return index < 0 ? values[at] : args[index];
  };

  if (restAt >= 0) {
    if (indexes.every((index) => index < 0)) return fn.bind(undefined, ...values);
    const restFrom = indexes.reduce((highest, index) => Math.max(highest, index), -1) + 1;
    return (...args) => fn(...values.map((_, at) => pick(at, args)), ...args.slice(restFrom));
  }
  // The usual lengths need no second array.
  if (values.length === 1) return (...args) => fn(pick(0, args));
  if (values.length === 2) return (...args) => fn(pick(0, args), pick(1, args));
  if (values.length === 3) return (...args) => fn(pick(0, args), pick(1, args), pick(2, args));
  return (...args) => fn(...values.map((_, at) => pick(at, args)));
}

/** Gives a wrapper the name of what it wraps, for stack traces and reports. */
export function named(wrapper: Callable, name: string): Callable {
  return Object.defineProperty(wrapper, 'name', { value: name });
}
