import { runAll } from '../errors/throw-all';
import { Signal } from '../events/signal';
import { asOneChange } from '../lifetime/changes';
import { NodeCallbacks } from './node-callbacks';
import type { SceneNode } from './scene-node';
import type { Stage } from './stage';

/** A node's life on stages. The signals and callbacks are made when first asked for. */
export class Presence {
  stage: Stage | undefined;
  disposed = false;
  readonly #node: SceneNode;
  // The stage that `entered` last told of. It trails `stage` while a change is being announced.
  #announced: Stage | undefined;
  #signals: { entered: Signal; exited: Signal } | undefined;
  #callbacks: NodeCallbacks | undefined;

  constructor(node: SceneNode) {
    this.#node = node;
  }

  get signals(): { entered: Signal; exited: Signal } {
    return (this.#signals ??= { entered: new Signal(), exited: new Signal() });
  }

  get callbacks(): NodeCallbacks {
    if (!this.#callbacks) {
      this.#callbacks = new NodeCallbacks(this.#node, this.stage);
      if (this.disposed) this.#callbacks.scope.dispose();
    }
    return this.#callbacks;
  }

  /** Puts a subtree on a stage, or on none. The user's code runs only once all of it has moved. */
  static move(all: Presence[], to: Stage | undefined): void {
    const moveAll = (): void => {
      for (const presence of all) {
        presence.stage = to;
        presence.#callbacks?.moveTo(to);
      }
    };
    const steps = all.flatMap((presence) => [
      () => presence.#announceExit(),
      () => presence.#announceEntry(),
    ]);
    runAll([() => asOneChange(moveAll), ...steps]);
  }

  /** Ends the listeners of the node's signals, and its callbacks. */
  end(): void {
    this.#signals?.entered.clear();
    this.#signals?.exited.clear();
    this.#callbacks?.scope.dispose();
  }

  // A listener may move the node again, so each of these goes by where the node is now.
  #announceExit(): void {
    if (!this.#announced || this.#announced === this.stage) return;
    this.#announced = undefined;
    this.#signals?.exited.emit();
  }

  #announceEntry(): void {
    if (this.#announced || !this.stage) return;
    this.#announced = this.stage;
    this.#signals?.entered.emit();
  }
}
