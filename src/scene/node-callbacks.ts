import { checkObject } from '../arguments/checks';
import type { Listener } from '../dispatch/listener';
import { groupOf } from '../lifetime/owners';
import { Scope } from '../lifetime/scope';
import type { LifetimeOptions, Subscription } from '../lifetime/subscription';
import { Scheduler } from '../time/scheduler';
import type { SceneNode } from './scene-node';
import type { Stage } from './stage';

// Behind every node that is on a stage, and still ahead of a plain listener.
const OFF_STAGE_RANK = -1;

/** Everything that a node has registered, and its following the node on and off stages. */
export class NodeCallbacks {
  readonly scope = new Scope();
  readonly #group = groupOf(this.scope);
  readonly #node: SceneNode;
  #stage: Stage | undefined;
  // Where its timers and actions are: on its last stage, or on a scheduler that nobody ticks.
  #scheduler: Scheduler | undefined;
  // The listeners that are ranked by the node, and whether each is a pointer listener.
  readonly #ranked = new Map<Listener, boolean>();

  constructor(node: SceneNode, stage: Stage | undefined) {
    this.#node = node;
    // A hold of its own, so that a pause by hand is independent of it.
    this.#group.hold(1);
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
    checkObject('options', options);
    const { scope } = options;
    const hasEnded = scope !== undefined && !groupOf(scope).active;
    const made = register({ ...options, scope: hasEnded ? scope : this.scope });
    return scope?.add(made) ?? made;
  }

  /** Orders a listener by the node's place in the draw order. */
  rank(listener: Listener, isPointer: boolean): Listener {
    if (!listener.active) return listener;
    this.#ranked.set(listener, isPointer);
    const details = listener.internalLifetime();
    details.rankBy(() => this.#stage?.order.rank(this.#node, listener) ?? OFF_STAGE_RANK);
    details.watch(({ active, running }) => {
      if (!active) {
        this.#ranked.delete(listener);
        this.#stage?.order.forget(listener);
      }
      if (isPointer && !running) this.#stage?.pointers.cancelBrokenClaims();
    });
    this.#place(listener, isPointer);
    return listener;
  }

  moveTo(stage: Stage | undefined): void {
    const left = this.#stage;
    this.#stage = stage;
    for (const [listener, isPointer] of this.#ranked) this.#place(listener, isPointer);
    if (left) this.#group.hold(1);
    if (this.#ranked.size > 0) left?.pointers.cancelBrokenClaims();
    if (!stage) return;
    this.#scheduler?.handOver(this.#group, stage.scheduler);
    this.#scheduler &&= stage.scheduler;
    this.#group.hold(-1);
  }

  #place(listener: Listener, isPointer: boolean): void {
    if (isPointer) {
      listener.leave();
      this.#stage?.pointers.list.add(listener);
    }
    listener.list?.reorder();
  }
}
