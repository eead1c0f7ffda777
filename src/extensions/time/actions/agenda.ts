import { Heap, type HeapItem } from '../../../support/collections/heap.js';
import { tolerance } from '../tolerance.js';
import { type AnyAction, type Parts, recipeOf } from './action.js';
import type { Cue, Placement } from './cue.js';

/** A branch of a run: the plans that it is inside, innermost last, and its next cue. */
interface Branch extends HeapItem {
  readonly plans: Iterator<Cue | Parts, undefined>[];
  /** Numbers the branches under way from first to last, as they stand in the action. */
  readonly lane: number;
  readonly parent: Branch | undefined;
  /** How many of the branches that it split into have not ended. */
  children: number;
  cue: Cue | undefined;
}

function byTurn({ cue: a, lane }: Branch, { cue: b, lane: otherLane }: Branch): number {
  const [time, otherTime] = [(a as Cue).time, (b as Cue).time];
  return Math.abs(time - otherTime) > tolerance(time) ? time - otherTime : lane - otherLane;
}

/** The cues of one run, by time. At one moment, the earlier branch goes first. */
export class Agenda {
  readonly #branches = new Heap<Branch>(byTurn);

  constructor(action: AnyAction, placement: Placement) {
    this.#advance(branchFor(action, 0, placement, 0, undefined));
  }

  get next(): Cue | undefined {
    return this.#branches.first?.cue;
  }

  /** Moves on from the next cue. */
  pass(): void {
    this.#advance(this.#branches.take() as Branch);
  }

  /** The run has stopped at `time`, short of where its tick would have taken it. */
  stopAt(time: number): void {
    for (const branch of this.#branches.items()) {
      if (!branch.cue?.hasten) continue;
      branch.cue.hasten(time);
      this.#branches.restore(branch);
    }
  }

  /** Reads a branch up to its next cue, and likewise any that it starts or that waited for its end. */
  #advance(first: Branch): void {
    const unread = [first];
    for (let branch = unread.pop(); branch; branch = unread.pop()) {
      const { plans, parent } = branch;
      const step = plans.at(-1)?.next().value;
      if (!step) {
        plans.pop();
        if (plans.length > 0) unread.push(branch);
        else if (parent && --parent.children === 0) unread.push(parent);
      } else if ('perform' in step) {
        branch.cue = step;
        this.#branches.add(branch);
      } else if (step.actions.length <= 1) {
        plans.push(...step.actions.map((action) => open(action, step.start, step.placement)));
        unread.push(branch);
      } else {
        let { lane } = branch;
        branch.children = step.actions.length;
        for (const action of step.actions) {
          unread.push(branchFor(action, step.start, step.placement, lane, branch));
          lane += recipeOf(action).lanes;
        }
      }
    }
  }
}

function open(action: AnyAction, start: number, placement: Placement): Branch['plans'][number] {
  return recipeOf(action).plan(start, placement)[Symbol.iterator]();
}

function branchFor(
  action: AnyAction,
  start: number,
  placement: Placement,
  lane: number,
  parent: Branch | undefined,
): Branch {
  const plans = [open(action, start, placement)];
  return { plans, lane, parent, children: 0, cue: undefined, heapIndex: -1 };
}
