import type { Callback } from '../../core/dispatch/list/types.js';
import { Drainable } from '../../core/lifetime/drain/drainable.js';
import { disown, isThenable } from '../../support/arguments/kinds.js';
import { CommandDisabledError } from './errors.js';
import { type AnyCommand, toCommandObject } from './handler.js';
import type { Layer, Middlewares, MiddlewareEpoch } from './middleware.js';

/** One registration of a command, and its lifetime. */
export class RegisteredCommand extends Drainable {
  /** As it was spelled when it was registered. */
  readonly name: string | number;
  /** False for a key of an object, which is a string even if it was written as a number. */
  readonly #knowsSpelling: boolean;
  readonly command: AnyCommand;
  /** The handler, if it is a plain function. */
  readonly #handler: Callback | undefined;
  readonly #middlewares: Middlewares;
  readonly #onChange: () => void;
  /** When the shutdown of its scope began. From then on it keeps every middleware that wraps it. */
  #keepsSince: MiddlewareEpoch | undefined;

  /** `onChange` hears when `plainHandler` has changed, for a reason other than a pause or the end. */
  constructor(
    name: string | number,
    knowsSpelling: boolean,
    handler: unknown,
    middlewares: Middlewares,
    onChange: () => void,
  ) {
    super();
    this.name = name;
    this.#knowsSpelling = knowsSpelling;
    this.command = toCommandObject(String(name), handler);
    this.#handler = typeof handler === 'function' ? (handler as Callback) : undefined;
    this.#middlewares = middlewares;
    this.#onChange = onChange;
  }

  /** All that a call must do while the map has no middleware, if it has nothing to wait for. */
  get plainHandler(): Callback | undefined {
    if (!this.running || this.work || this.tracer || this.#keepsSince) return undefined;
    return (
      this.#handler ??
      ((...args) => {
        if (this.command.canExecute) this.checkEnabled(args);
        return this.command.execute(...args);
      })
    );
  }

  /** Its name for middleware, whose guard against 7 must hold for a caller who says '7'. */
  spell(called: string | number): string | number {
    return this.#knowsSpelling ? this.name : called;
  }

  /** The function of the user's that it runs. */
  get callback(): Callback {
    return this.#handler ?? this.command.execute;
  }

  execute(name: string | number, args: unknown[]): unknown {
    const self = this.#handler ? undefined : this.command;
    return Reflect.apply(this.traced(name, this.callback), self, args);
  }

  /** The middleware for a call that begins now. */
  layers(): Layer[] {
    return this.#middlewares.layers(this.#keepsSince);
  }

  /** Takes the result of a call with all its middleware, and gives what to pass on in its place. */
  trackCall(result: unknown, name: string | number): unknown {
    return this.track(result, 'command', name, this.callback);
  }

  override expectEnd(isExpected: boolean): void {
    if (!this.active) return;
    this.#keepsSince = isExpected ? (this.#keepsSince ?? this.#middlewares.now) : undefined;
    this.#onChange();
  }

  override dispose(): void {
    // A subscription that the user keeps must not hold on to all later middleware.
    this.#keepsSince = undefined;
    super.dispose();
  }

  checkEnabled(args: readonly unknown[], isAwaited = false): void {
    const reason = this.objection(args, isAwaited);
    if (reason) throw new CommandDisabledError(String(this.name), reason);
  }

  /** Why it cannot run now. A call that a draining scope waits for goes on though it is removed. */
  objection(args: readonly unknown[], isAwaited = false): string | undefined {
    if (!this.active && !isAwaited) return 'it has been removed';
    if (this.paused) return 'it is paused';
    if (!this.command.canExecute) return undefined;
    const allowed: unknown = this.command.canExecute(...args);
    // A promise is truthy, so it would allow everything.
    if (isThenable(allowed)) {
      disown(allowed);
      throw new TypeError('canExecute must answer at once, not with a promise.');
    }
    return allowed ? undefined : 'its canExecute said no';
  }

  protected override layersChanged(): void {
    this.#onChange();
  }
}
