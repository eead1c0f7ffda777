import { real } from '../../core/handles/anchor.js';
import type { LifetimeOptions } from '../../core/lifetime/owners.js';
import { PlainSubscription } from '../../core/lifetime/plain-subscription.js';
import { Scope } from '../../core/lifetime/scope.js';
import type { Subscription } from '../../core/lifetime/subscription.js';
import { runAll } from '../../support/errors/throw-all.js';
import type { Scheduler } from '../time/scheduler.js';
import type { SchedulerOptions } from '../time/types.js';
import { attachCanvas } from './input/canvas-input.js';
import type { Pointers } from './input/pointers.js';
import { StageState } from './lifecycle/stage-state.js';
import { SceneNode } from './scene-node.js';
import type { Canvas, NodeOptions } from './types.js';

/**
 * The root of a scene, with the scheduler and the pointers that its nodes share.
 *
 * @example
 * ```ts
 * const stage = new Stage();
 * stage.attach(canvas);
 * stage.scheduler.start();
 * ```
 */
export class Stage<Data = unknown> extends SceneNode<Data> {
  /** Runs the timers and actions of its nodes. Start it, or tick it yourself. */
  readonly scheduler: Scheduler;
  /** Routes pointers to its nodes. */
  readonly pointers: Pointers;
  readonly #shared: StageState;
  readonly #inputs = new Scope();

  /** `onError` gets the errors of pointer listeners as well as the scheduler's. */
  constructor(options: NodeOptions<Data> & SchedulerOptions = {}) {
    super(options);
    const state = SceneNode.internalState(this);
    this.#shared = new StageState(state, options);
    this.scheduler = this.#shared.scheduler;
    this.pointers = this.#shared.pointers;
    state.open(this.#shared);
  }

  /** Every node on the stage, itself included, from back to front. */
  drawOrder(): readonly SceneNode[] {
    return real(this).#shared.drawOrder as readonly SceneNode[];
  }

  /** Routes a canvas's Pointer Events to `pointers`, in canvas pixels. */
  attach(canvas: Canvas, options: LifetimeOptions = {}): Subscription {
    return real(this).#inputs.add(
      new PlainSubscription(attachCanvas(canvas, this.pointers, options)),
    );
  }

  /** Disposes every node, and also ends its input, its pointer listeners and its scheduler's work. */
  override dispose(): void {
    const self = real(this);
    runAll([
      () => self.#inputs.dispose(),
      () => super.dispose(),
      () => self.pointers.clear(),
      () => self.#shared.shutDown(),
    ]);
  }
}
