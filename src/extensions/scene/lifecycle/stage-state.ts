import type { Entry } from '../../../core/dispatch/list/entry.js';
import { errorHandlerIn } from '../../../core/dispatch/policy.js';
import { Scheduler } from '../../time/scheduler.js';
import type { SchedulerOptions } from '../../time/types.js';
import { Pointers } from '../input/pointers.js';
import { drawOrder } from '../tree/draw-order.js';
import type { TreeNode } from '../tree/tree-node.js';

/** What the nodes on one stage share. */
export class StageState {
  readonly scheduler: Scheduler;
  readonly pointers: Pointers;
  readonly root: TreeNode;
  /** The nodes that have left, and whose paused timers and actions are still on the scheduler. */
  readonly absent = new Set<{ rescue(): void }>();
  // The listeners whose lists were sorted by where their nodes stand now.
  readonly #ranked = new Set<Entry>();
  #drawOrder: readonly object[] | undefined;

  constructor(root: TreeNode, options: SchedulerOptions) {
    this.root = root;
    this.scheduler = new Scheduler(options);
    this.pointers = new Pointers(errorHandlerIn(options));
  }

  /** Worked out when asked for, and kept until the tree changes. */
  get drawOrder(): readonly object[] {
    return (this.#drawOrder ??= Object.freeze(drawOrder(this.root).map(({ node }) => node)));
  }

  treeChanged(): void {
    this.#drawOrder = undefined;
  }

  noteRanked(entry: Entry): void {
    this.#ranked.add(entry);
  }

  forgetRanked(entry: Entry): void {
    this.#ranked.delete(entry);
  }

  /** A branch has moved. Any listener may be below it, and looking would take as long as it is large. */
  rankAgain(): void {
    for (const entry of this.#ranked) entry.list?.reorder();
    this.#ranked.clear();
  }

  shutDown(): void {
    for (const node of this.absent) node.rescue();
    this.scheduler.shutDown();
  }
}
