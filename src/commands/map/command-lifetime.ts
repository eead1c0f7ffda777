import { Drainable } from '../../core/lifetime/drain/drainable.js';
import type { Watcher } from '../../core/lifetime/lifetime.js';

/** A command's lifetime. Its map must hear of a drain, to stop calling the handler by the short way. */
export class CommandLifetime extends Drainable {
  #onDrain: Watcher<CommandLifetime> | undefined;

  /** As `watch`, and calls `watcher` when it comes under a draining scope. */
  watchDrainToo(watcher: Watcher<CommandLifetime>): void {
    this.watch((lifetime) => {
      this.#onDrain = lifetime.active ? watcher : undefined;
      watcher(lifetime);
    });
  }

  protected override startedDraining(): void {
    this.#onDrain?.(this);
  }
}
