// Keeps runaway recursion from being lost in the promise of an awaited dispatch.
import { disown } from '../../../support/arguments/kinds.js';
import { nextTurn } from '../../../support/host/next-turn.js';
import { runawayIfOverflow, stops } from './failures.js';
import { nesting, Runaway } from './nesting.js';
import type { Reporter } from './types.js';

const awaitingReport = /* @__PURE__ */ new WeakSet<Runaway>();

/**
 * Starts an awaited dispatch, and gives what that throws as a rejection. An async function would too,
 * but would hide a stack overflow until the dispatches around it had all recursed again.
 */
export function promiseOf(start: () => boolean | Promise<boolean>): Promise<boolean> {
  try {
    return Promise.resolve(start());
  } catch (error) {
    const reason = runawayIfOverflow(error, nesting.depth);
    // Node cannot track a promise that is rejected on a full stack, and prints that it could not.
    return Promise.resolve().then(() => Promise.reject(reason));
  }
}

/**
 * A nested dispatch rejects with a Runaway even if it has an `onError`, so that those round it end too.
 * If none of them awaits it, the error gets no further. So a turn later it goes to this `onError`, unless
 * another has had it by then.
 */
export function sureOfRunaway(
  list: Reporter,
  args: unknown[],
  end: Promise<boolean>,
): Promise<boolean> {
  if (nesting.depth === 0 || !list.policy?.onError) return end;
  const passedOn = end.then(undefined, (error) => {
    if (!(error instanceof Runaway)) throw error;
    disown(passedOn);
    if (!awaitingReport.has(error)) nextTurn(() => stops(Promise.reject(error), list, args[0]));
    awaitingReport.add(error);
    throw error;
  });
  return passedOn;
}
