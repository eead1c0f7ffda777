import { fail, raiseMerged } from '../../../core/dispatch/list/failures.js';
import { nesting, startUnwinding } from '../../../core/dispatch/list/nesting.js';
import { runAll } from '../../../support/errors/throw-all.js';

/** A node that may have come or gone since it was last told of. */
export interface Announced {
  /** Emits one `entered` or `exited` that is due, if there is one and its turn has come. */
  announceNext(): 'told' | 'must wait' | 'up to date';
  /** Counts itself as told, with no emit. */
  giveUp(): void;
}

// Listeners that go on moving nodes to and fro are stopped after this many rounds.
const MAX_ROUNDS = 500;

// The nodes that wait for an announcement further up the call stack. Undefined when there is none.
let waiting: Set<Announced> | undefined;

/**
 * Tells of nodes in order, whatever their listeners throw. A listener may move nodes, and those are
 * told of at once where the order allows. The outermost call sees to the rest before it returns.
 */
export function announce(nodes: readonly Announced[]): void {
  const errors: unknown[] = [];
  if (waiting) tellEach(nodes, waiting, errors);
  else {
    try {
      for (let round = 0; nodes.length > 0; round++) {
        if (round === MAX_ROUNDS) errors.push(startUnwinding());
        const late = (waiting = new Set());
        if (round === MAX_ROUNDS || !tellEach(nodes, late, errors)) {
          for (const node of [...nodes, ...Array.from(late)]) node.giveUp();
          break;
        }
        nodes = Array.from(late);
      }
    } finally {
      waiting = undefined;
    }
  }
  raiseMerged(errors);
}

/**
 * Moves nodes, and then tells of them. A move may run the user's code, such as a pointer's `cancel`. If that
 * puts another node under one of these, the other must wait until its parent has been told of.
 */
export function moveAndAnnounce(nodes: readonly Announced[], move: () => void): void {
  const late = new Set<Announced>();
  function moveWhileOthersWait(): void {
    const outer = waiting;
    waiting ??= late;
    try {
      move();
    } finally {
      waiting = outer;
    }
  }
  runAll([moveWhileOthersWait, () => announce(nodes.concat(Array.from(late)))]);
}

/** False if runaway recursion cut it short. */
function tellEach(nodes: readonly Announced[], late: Set<Announced>, errors: unknown[]): boolean {
  let isRunaway = false;
  for (const node of nodes) {
    let outcome: ReturnType<Announced['announceNext']> = 'told';
    // A node that has changed stages has two things to tell.
    for (let told = 0; told < 3 && outcome === 'told' && !isRunaway; told++) {
      try {
        outcome = node.announceNext();
      } catch (error) {
        isRunaway = fail(error, errors, nesting.depth);
      }
    }
    if (outcome !== 'up to date') late.add(node);
  }
  return !isRunaway;
}
