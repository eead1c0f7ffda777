import { Listener } from '../dispatch/listener';
import { real } from '../handles/anchor';
import { attach } from '../lifetime/owners';
import { PlainSubscription } from '../lifetime/plain-subscription';
import type { LifetimeOptions } from '../lifetime/subscription';
import type { Host, Player } from './actions/player';
import type { ActionRun } from './types';

/** A running action: a listener whose callback advances a player. The listener's key is the run. */
export class Run {
  readonly listener: Listener = new Listener(this.#advance.bind(this));
  #player: Player | undefined;
  #completed = false;
  #finished: Promise<boolean> | undefined;
  #resolve: ((completed: boolean) => void) | undefined;

  constructor(player: Player, options: LifetimeOptions) {
    const lifetime = this.listener.internalLifetime();
    this.#player = player;
    lifetime.knowBy(this);
    attach(lifetime, options);
    lifetime.watch(({ active, running }) => {
      if (this.#player) this.#player.halted = !running;
      if (!active) this.#finish();
    });
  }

  get finished(): Promise<boolean> {
    return (this.#finished ??= new Promise((resolve) => {
      if (this.listener.active) this.#resolve = resolve;
      else resolve(this.#completed);
    }));
  }

  /** For a run that moves to another scheduler. */
  set host(host: Host) {
    if (this.#player) this.#player.host = host;
  }

  #finish(): void {
    // A last step that ends its own run, as `removeSelf` does, has still completed it.
    this.#completed = this.#player?.done ?? false;
    this.#resolve?.(this.#completed);
    this.#player = undefined;
  }

  #advance(dt: number): void {
    const player = this.#player as Player;
    try {
      player.advance(dt);
    } catch (error) {
      this.#player = undefined;
      this.listener.end();
      throw error;
    }
    if (player.done) this.listener.end();
  }
}

/** The user's handle to a run. */
export class RunSubscription extends PlainSubscription implements ActionRun {
  readonly #run: Run;

  constructor(run: Run) {
    super(run.listener.internalLifetime());
    this.#run = run;
  }

  get finished(): Promise<boolean> {
    return real(this).#run.finished;
  }
}
