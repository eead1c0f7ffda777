import { anchor, real } from '../core/handles/anchor.js';
import { Handle } from '../core/handles/handle.js';
import { Drainable } from '../core/lifetime/drain/drainable.js';
import { attach } from '../core/lifetime/owners.js';
import type { LifetimeOptions } from '../core/lifetime/owners.js';
import { PlainSubscription } from '../core/lifetime/plain-subscription.js';
import type { Subscription } from '../core/lifetime/subscription.js';
import { debugSeam } from '../core/lifetime/debug-seam.js';
import { checkName, refuse } from '../support/arguments/checks.js';
import { isObject } from '../support/arguments/kinds.js';
import type { GenericParameters } from '../support/functions/generic-types.js';
import type { Implementer, MethodArguments, MethodName, MethodResult } from './types.js';

/**
 * A slot for one object that implements an interface, with defaults for what it lacks.
 *
 * @example
 * ```ts
 * const status = new Delegate<{ onGameEnd(score: number): void }>();
 * status.set({ onGameEnd: (score) => console.log(score) });
 * status.invoke('onGameEnd', 10);
 * ```
 */
export class Delegate<Methods extends object> extends Handle {
  readonly #defaults: Implementer | undefined;
  #slot: { implementer: Methods; lifetime: Drainable } | undefined;
  // The implementer, unless it is paused.
  #answering: Implementer | undefined;

  /** Takes its interface from an annotation. Without one, no call has enough arguments for this overload. */
  constructor(
    ...defaults: [keyof Methods] extends [never]
      ? [never, never]
      : [defaults: NoInfer<Partial<Methods>>]
  );
  /** With no interface given, it is that of the defaults. */
  constructor(defaults?: Partial<Methods>);
  constructor(defaults: Partial<Methods> | undefined = undefined) {
    super();
    if (defaults !== undefined && !isObject(defaults)) refuse('defaults', 'an object', defaults);
    this.#defaults = defaults as Implementer | undefined;
    anchor(this);
  }

  /** The implementer, paused or not. */
  get current(): Methods | undefined {
    return real(this).#slot?.implementer;
  }

  /** Replaces the implementer, and ends the subscription of the last one. */
  set(implementer: Methods, options: LifetimeOptions = {}): Subscription {
    const self = real(this);
    if (!isObject(implementer)) refuse('implementer', 'an object', implementer);
    const lifetime = new Drainable();
    attach(lifetime, options);
    if (lifetime.active) {
      self.#slot?.lifetime.dispose();
      self.#slot = { implementer, lifetime };
      lifetime.watch(({ active, running }) => {
        if (!active) self.#slot = undefined;
        self.#answering = running ? (implementer as Implementer) : undefined;
      });
    }
    debugSeam.announce?.('delegate', lifetime);
    return new PlainSubscription(lifetime);
  }

  /** Calls the implementer's method, or else the default; undefined if nobody answers. */
  invoke<Name extends MethodName<Methods>>(
    name: Name,
    ...args: MethodArguments<Methods[Name]> | GenericParameters<Methods[Name]>
  ): MethodResult<Methods[Name]> | undefined;
  invoke(name: PropertyKey, ...args: unknown[]): unknown {
    const self = this !== undefined && #answering in this ? this : real(this);
    const implementer = self.#answering;
    const method = implementer?.[name];
    if (typeof method === 'function') {
      const call = self.#slot?.lifetime.wrap('delegate method', name, method) ?? method;
      return Reflect.apply(call, implementer, args);
    }
    checkName('name', name);
    const fallback = self.#defaults?.[name];
    return typeof fallback === 'function'
      ? Reflect.apply(fallback, self.#defaults, args)
      : undefined;
  }

  /** @internal */
  override internalSummary(): object {
    return { implemented: this.current !== undefined };
  }
}
