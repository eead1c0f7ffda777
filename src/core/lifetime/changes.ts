import { runAll } from '../../support/errors/throw-all.js';

// The user's code that waits for the change under way. Undefined when there is none.
let postponed: (() => void)[] | undefined;

/** Makes a change whole, such as pausing a tree of scopes, before the user's code can see it. */
export function asOneChange(change: () => void): void {
  if (postponed) return change();
  const steps = (postponed = []);
  try {
    change();
  } finally {
    postponed = undefined;
  }
  runAll(steps);
}

/** Runs a step that may call the user's code: after the change under way, or else at once. */
export function afterChange(step: () => void): void {
  if (postponed) postponed.push(step);
  else step();
}
