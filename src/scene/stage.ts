import { runAll } from '../errors/throw-all';
import { real } from '../handles/anchor';
import { PlainSubscription } from '../lifetime/plain-subscription';
import { Scope } from '../lifetime/scope';
import type { LifetimeOptions, Subscription } from '../lifetime/subscription';
import { Scheduler } from '../time/scheduler';
import type { SchedulerOptions } from '../time/types';
import { attachCanvas } from './canvas-input';
import { DrawOrder } from './draw-order';
import { Pointers } from './pointers';
import { Presence } from './presence';
import { SceneNode } from './scene-node';
import type { Canvas, NodeOptions } from './types';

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
  readonly #order: DrawOrder = new DrawOrder(this);
  readonly #inputs = new Scope();

  /** `onError` gets the errors of pointer listeners as well as the scheduler's. */
  constructor(options: NodeOptions<Data> & SchedulerOptions = {}) {
    super(options);
    const { onError } = options;
    this.scheduler = new Scheduler(options);
    this.pointers = new Pointers(onError && ((error) => onError(error)));
    Presence.move([this.presence], this);
  }

  /** @internal */
  get order(): DrawOrder {
    return real(this).#order;
  }

  /** Every node on the stage, itself included, from back to front. */
  drawOrder(): readonly SceneNode[] {
    return real(this).#order.nodes;
  }

  /** Routes a canvas's Pointer Events to `pointers`, in canvas pixels. */
  attach(canvas: Canvas, options: LifetimeOptions = {}): Subscription {
    return real(this).#inputs.add(
      new PlainSubscription(attachCanvas(canvas, this.pointers, options)),
    );
  }

  /** Disposes every node, and also ends its input, its pointer listeners and its scheduler's work. */
  override dispose(): void {
    const steps = [
      () => real(this).#inputs.dispose(),
      () => super.dispose(),
      () => this.pointers.clear(),
      () => this.scheduler.shutDown(),
    ];
    runAll(steps);
  }
}
