import type { Entry } from '../../core/dispatch/list/entry.js';
import { entryFor, entryLifetime } from '../../core/dispatch/listener.js';
import { real } from '../../core/handles/anchor.js';
import { attach } from '../../core/lifetime/owners.js';
import type { LifetimeOptions } from '../../core/lifetime/owners.js';
import { PlainSubscription } from '../../core/lifetime/plain-subscription.js';
import { relay } from '../../support/functions/relay.js';
import { Player } from './actions/player.js';
import { type FrameTime, keepTime, type Timed } from './frame-time.js';
import type { ActionRun } from './types.js';

/** A running action: a player, and the listener that advances it, whose key is the run. */
export class ScheduledRun extends Player implements Timed {
  readonly entry: Entry = entryFor(relay('action', this.#tick.bind(this)));
  #failed = false;
  #skew = 0;

  /** A last step that ends its own run, as `removeSelf` does, has still completed it. */
  get completed(): boolean {
    return this.done && !this.#failed;
  }

  get frameTime(): FrameTime | undefined {
    return this.host.frameTime();
  }

  skew(ms: number): void {
    this.#skew += ms;
  }

  #tick(dt: number): void {
    if (this.#skew !== 0) [dt, this.#skew] = [Math.max(dt + this.#skew, 0), 0];
    try {
      this.advance(dt);
    } catch (error) {
      this.#failed = true;
      this.entry.abandon(error);
    }
    if (this.done) this.entry.end();
  }
}

/** The user's handle to a run. Once that has ended, it keeps nothing of it but the outcome. */
export class RunSubscription extends PlainSubscription implements ActionRun {
  readonly #finished: Promise<boolean>;

  constructor(run: ScheduledRun, options: LifetimeOptions) {
    const lifetime = entryLifetime(run.entry);
    super(lifetime);
    lifetime.setKey(run);
    attach(lifetime, options);
    keepTime(lifetime, run);
    this.#finished = new Promise((resolve) =>
      lifetime.watch(({ active, running }) => {
        run.halted = !running;
        if (active) return;
        resolve(run.completed);
        run.release();
      }),
    );
  }

  get finished(): Promise<boolean> {
    return real(this).#finished;
  }
}
