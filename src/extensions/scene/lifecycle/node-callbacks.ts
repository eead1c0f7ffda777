import type { Entry } from '../../../core/dispatch/list/entry.js';
import type { EntrySubscription } from '../../../core/dispatch/listener.js';
import type { LifetimeOptions } from '../../../core/lifetime/owners.js';
import { stateOfScope } from '../../../core/lifetime/scope.js';
import { Scope } from '../../../core/lifetime/scope.js';
import { ownerOf } from '../../../core/lifetime/scope-option.js';
import type { Subscription } from '../../../core/lifetime/subscription.js';
import { checkListenerOptions } from '../../../support/arguments/misplaced.js';
import { Scheduler } from '../../time/scheduler.js';
import { inDrawOrder } from '../tree/draw-order.js';
import type { TreeNode } from '../tree/tree-node.js';
import type { StageState } from './stage-state.js';

// Behind every node that is on a stage, and still ahead of a plain listener.
const OFF_STAGE_RANK = -1;

const owners = new WeakMap<Entry, NodeCallbacks>();

/** Everything that a node has registered, and its following the node on and off stages. */
export class NodeCallbacks {
  readonly scope = new Scope();
  readonly #scopeState = stateOfScope(this.scope);
  readonly #treeNode: TreeNode;
  #stage: StageState | undefined;
  // Where its timers and actions are: on its last stage, or on a scheduler that nobody ticks. They
  // stay when it leaves, so a node that is back within the same tick loses no time.
  #scheduler: Scheduler | undefined;
  #absentFrom: StageState | undefined;
  // The listeners that are ranked by the node, and whether each is a pointer listener.
  readonly #ranked = new Map<Entry, boolean>();

  constructor(treeNode: TreeNode, stage: StageState | undefined) {
    this.#treeNode = treeNode;
    // Being off the stage counts as a pause of its own, so that a pause by hand is independent of it.
    this.#scopeState.countPause(1);
    this.#scopeState.watch(({ active }) => active || this.#setAbsentFrom(undefined));
    this.moveTo(stage);
  }

  get scheduler(): Scheduler {
    return (this.#scheduler ??= this.#stage?.scheduler ?? new Scheduler());
  }

  /** Calls `register` with the node's scope in its options. A scope of the caller's owns it too. */
  own<Options extends LifetimeOptions, Made extends Subscription>(
    options: Options,
    register: (options: Options) => Made,
  ): Made {
    // Checked here, as the copy that `register` gets has no inherited `once`.
    checkListenerOptions(options);
    const { scope } = options;
    const hasEnded = scope !== undefined && !ownerOf(scope).active;
    const made = register({ ...options, scope: hasEnded ? scope : this.scope });
    return scope?.add(made) ?? made;
  }

  /** Orders a listener by the node's place in the draw order. */
  rank(listener: EntrySubscription, isPointer: boolean): EntrySubscription {
    if (!listener.active) return listener;
    const lifetime = listener.internalLifetime();
    const { entry } = lifetime;
    this.#ranked.set(entry, isPointer);
    owners.set(entry, this);
    lifetime.rankWith(NodeCallbacks.#frontFirst);
    lifetime.watch(({ active, running }) => {
      if (!active) {
        this.#ranked.delete(entry);
        owners.delete(entry);
        this.#stage?.forgetRanked(entry);
      }
      if (isPointer && !running) this.#stage?.pointers.cancelBrokenClaims();
    });
    this.#enlist(entry, isPointer);
    return listener;
  }

  /** The node has moved within its stage. */
  rankAgain(): void {
    for (const entry of this.#ranked.keys()) entry.list?.reorder();
  }

  moveTo(stage: StageState | undefined): void {
    const left = this.#stage;
    this.#stage = stage;
    for (const [entry, isPointer] of this.#ranked) {
      left?.forgetRanked(entry);
      this.#enlist(entry, isPointer);
      if (isPointer) left?.pointers.cancelBrokenClaims();
    }
    if (left) this.#scopeState.countPause(1);
    if (stage) {
      this.#handOverTo(stage.scheduler);
      this.#scopeState.countPause(-1);
    } else if (this.#scheduler && this.#scopeState.active) this.#setAbsentFrom(left);
  }

  /** The stage that it has left is ending, and must not take the node's timers and actions along. */
  rescue(): void {
    this.#handOverTo(new Scheduler());
  }

  #handOverTo(heir: Scheduler): void {
    this.#scheduler?.handOver(this.#scopeState, heir);
    this.#scheduler &&= heir;
    this.#setAbsentFrom(undefined);
  }

  #setAbsentFrom(stage: StageState | undefined): void {
    this.#absentFrom?.absent.delete(this);
    this.#absentFrom = stage;
    stage?.absent.add(this);
  }

  #enlist(entry: Entry, isPointer: boolean): void {
    if (isPointer) {
      entry.leave();
      this.#stage?.pointers.list.add(entry);
    }
    entry.list?.reorder();
  }

  /** Ranks the nodes' listeners from front to back, and all of them ahead of plain ones. */
  static #frontFirst(entries: readonly Entry[]): (entry: Entry) => number {
    const onStage = new Set<TreeNode>();
    for (const entry of entries) {
      const node = owners.get(entry);
      if (!node || !node.#stage) continue;
      node.#stage.noteRanked(entry);
      onStage.add(node.#treeNode);
    }
    const ranks = new Map(inDrawOrder(onStage).map((treeNode, index) => [treeNode, -2 - index]));
    return (entry) => {
      const node = owners.get(entry);
      return node ? (ranks.get(node.#treeNode) ?? OFF_STAGE_RANK) : 0;
    };
  }
}
