import { Drainable } from '../../core/lifetime/drain/drainable.js';
import { isThenable } from '../../support/arguments/kinds.js';
import type { AnyCommand } from './handler.js';
import type { Layer } from './middleware.js';

/** One registration of a command, and its lifetime. */
export class RegisteredCommand extends Drainable {
  /** As it was spelled when it was registered. */
  readonly name: string | number;
  readonly command: AnyCommand;
  /** The handler, if it is a plain function. */
  readonly #handler: unknown;
  readonly #onSlower: () => void;
  /** Middleware that has left the map, and still wraps this command. */
  readonly keptLayers: Layer[] = [];

  /** `onSlower` hears when `plainHandler` stops being enough. */
  constructor(name: string | number, command: AnyCommand, handler: unknown, onSlower: () => void) {
    super();
    this.name = name;
    this.command = command;
    this.#handler = handler;
    this.#onSlower = onSlower;
  }

  /** Its handler, if a call has nothing to check and nothing to wait for. */
  get plainHandler(): ((...args: unknown[]) => unknown) | undefined {
    const isPlain = this.running && !this.work && this.keptLayers.length === 0;
    return isPlain && typeof this.#handler === 'function' ? (this.#handler as never) : undefined;
  }

  keep(layer: Layer): void {
    this.keptLayers.push(layer);
    this.#onSlower();
  }

  /** Why it cannot run now. A call that a draining scope waits for goes on though it is removed. */
  objection(args: readonly unknown[], isAwaited = false): string | undefined {
    if (!this.active && !isAwaited) return 'it has been removed';
    if (this.paused) return 'it is paused';
    if (!this.command.canExecute) return undefined;
    const allowed: unknown = this.command.canExecute(...args);
    // A promise is truthy, so it would allow everything.
    if (isThenable(allowed)) {
      throw new TypeError('canExecute must answer at once, not with a promise.');
    }
    return allowed ? undefined : 'its canExecute said no';
  }

  protected override startedDraining(): void {
    this.#onSlower();
  }
}
