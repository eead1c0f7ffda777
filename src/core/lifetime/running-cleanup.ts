// A cleanup that asks for the end of its own scope, and returns that promise, would wait for itself.
// So the cleanup on the call stack is noted, and is given its answer at once.
import type { Holder, IfAwaitedBy } from '../../support/host/other-copies.js';

export interface RunningCleanup {
  readonly scope: Holder;
  /** What to call if it returns a promise. */
  readonly releases: (() => void)[];
}

let running: RunningCleanup | undefined;

// One for each copy of the package whose scopes have been held here.
const otherCopies = /* @__PURE__ */ new Set<IfAwaitedBy>();

export function runCleanup(cleanup: RunningCleanup, call: () => unknown): unknown {
  const outer = running;
  running = cleanup;
  try {
    return call();
  } finally {
    running = outer;
  }
}

export const ifAwaitedHere: IfAwaitedBy = (scope, release) => {
  if (running && isWithin(running.scope, scope)) running.releases.push(release);
};

export const ifAwaitedBy: IfAwaitedBy = (scope, release) => {
  ifAwaitedHere(scope, release);
  for (const ifAwaitedThere of otherCopies) ifAwaitedThere(scope, release);
};

export function askAboutCleanups(otherCopy: IfAwaitedBy): void {
  otherCopies.add(otherCopy);
}

/** Whether `scope` is `other`, or is anywhere below it. */
export function isWithin(scope: Holder, other: Holder): boolean {
  const line = new Set([scope]);
  for (const each of line) {
    if (each === other) return true;
    for (const holder of each.holders()) line.add(holder);
  }
  return false;
}
