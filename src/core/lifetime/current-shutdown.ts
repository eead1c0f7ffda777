// Lets a callback that is being removed find out what the same shutdown has yet to end.
import type { Lifetime } from './lifetime.js';

let shuttingDown: Lifetime | undefined;

/** Runs one step of the shutdown of `root`. */
export function asStepOf<Result>(root: Lifetime, step: () => Result): Result {
  const outer = shuttingDown;
  shuttingDown = root;
  try {
    return step();
  } finally {
    shuttingDown = outer;
  }
}

/** During a step of a shutdown, all the lifetimes that it has not reached. At other times, none. */
export function yetToEnd(): Lifetime[] {
  const reached = new Set(shuttingDown && [shuttingDown]);
  for (const lifetime of reached) for (const member of lifetime.endedWith()) reached.add(member);
  return Array.from(reached).filter(({ active }) => active);
}
