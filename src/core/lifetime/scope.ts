import { checkBoolean, checkObject, checkTimeout } from '../../support/arguments/checks.js';
import { runAll } from '../../support/errors/throw-all.js';
import {
  anyLifetimeOf,
  ask,
  AS_GUEST,
  AS_OWNER,
  type OwnerScope,
} from '../../support/host/other-copies.js';
import type { Lifetime } from './lifetime.js';
import { OfferedScope } from './other-copies/offered-scope.js';
import { EarlyStandIn, standInFor } from './other-copies/stand-ins.js';
import { PlainSubscription } from './plain-subscription.js';
import { ownerOf } from './scope-option.js';
import { ScopeState } from './scope-state.js';
import { clear, shutDown } from './shutdown.js';
import { CleanupStep } from './cleanup-step.js';
import type { AsyncUsable, Usable } from './subscription.js';
import { lifetimeOf, SubscriptionBase } from './subscription-base.js';

/** What a scope can hold: a function, or an object with any of the usual ways to end it. */
export type Cleanup =
  | (() => unknown)
  | { dispose(): unknown }
  | { unsubscribe(): unknown }
  | (keyof Usable extends never ? never : Usable)
  | (keyof AsyncUsable extends never ? never : AsyncUsable);

/** What a scope waits for as it shuts down. */
export interface ScopeOptions {
  /** Has `disposeAsync` wait for the promises that listeners, commands and timers have returned, here and below. */
  drain?: boolean | undefined;
}

/** How long a shutdown waits. */
export interface DisposeOptions {
  /** Milliseconds for each step, after which it is left behind. The default is Infinity. */
  timeout?: number | undefined;
  /** Milliseconds for the whole, after which it ends the rest as `dispose` would. The default is Infinity. */
  totalTimeout?: number | undefined;
}

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type
   -- The interface gives a type to the base class's `[Symbol.asyncDispose]`, whose key is only known at run time. */
export interface Scope extends AsyncUsable {}

/**
 * The owner of a group of callbacks: one call pauses, resumes or removes them all.
 *
 * @example
 * ```ts
 * const scope = new Scope();
 * events.on('hit', flash, { scope });
 * scope.add(() => socket.close());
 * scope.dispose();
 * ```
 */
export class Scope extends PlainSubscription {
  /** A scope with a `parent` is paused and disposed along with it. */
  constructor(parent: Scope | undefined = undefined, options: ScopeOptions = {}) {
    super(
      new OfferedScope({
        dispose: () => this.dispose(),
        disposeAsync: (timeout) => this.disposeAsync({ timeout }),
        hasOwnDisposeAsync: () => this.disposeAsync !== Scope.prototype.disposeAsync,
      }),
    );
    const owner = parent === undefined ? undefined : ownerOf(parent, 'parent');
    checkObject('options', options);
    const { drain = false } = options;
    checkBoolean('drain', drain);
    if (drain) stateOfScope(this).drain();
    owner?.adopt(stateOfScope(this));
  }

  /** True once it has been disposed. */
  get disposed(): boolean {
    return !stateOfScope(this).active;
  }

  /** Aborts at the next `clear` or `dispose`; after a `clear` this is a new signal. */
  get signal(): AbortSignal {
    return stateOfScope(this).signal;
  }

  /** Holds `cleanup` and returns it. A subscription or scope is also paused with this scope. */
  add<Item extends Cleanup>(cleanup: Item): Item {
    const state = stateOfScope(this);
    const lifetime = holdableLifetime(cleanup);
    if (lifetime instanceof ScopeState && lifetime.contains(state)) {
      throw new RangeError('A scope cannot hold itself or a scope above it.');
    }
    if (lifetime) state.adopt(lifetime);
    else {
      const ofEarlierRelease = anyLifetimeOf(cleanup);
      state.addStep(new CleanupStep(state, cleanup));
      if (ofEarlierRelease) state.adopt(new EarlyStandIn(ofEarlierRelease));
    }
    return cleanup;
  }

  /** Disposes what it holds, last added first, and stays usable. */
  clear(): void {
    clear(stateOfScope(this));
  }

  /** @internal Disposes what it holds, for good, and waits for no promise. */
  override dispose(): void {
    const state = stateOfScope(this);
    if (!state.active) return;
    state.markDisposed();
    if (this.clear === Scope.prototype.clear) clear(state);
    // A subclass's `clear` may mean something else, and never reach ours.
    else runAll([() => this.clear(), () => clear(state)]);
  }

  /** As `dispose`, but awaits each step before the next. A second call waits for the same end. */
  disposeAsync(options: DisposeOptions = {}): Promise<void> {
    try {
      checkObject('options', options);
      const { timeout = Infinity, totalTimeout = Infinity } = options;
      checkTimeout(timeout);
      checkTimeout(totalTimeout, 'totalTimeout');
      return shutDown(stateOfScope(this), timeout, totalTimeout);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /** @internal */
  [AS_OWNER](): OwnerScope {
    return (stateOfScope(this) as OfferedScope).asOwner();
  }

  /** @internal */
  override internalSummary(): object {
    return { ...super.internalSummary(), holding: stateOfScope(this).size };
  }
}

/** @internal The state behind a Scope of this copy of the package. */
export function stateOfScope(scope: Scope): ScopeState {
  return lifetimeOf(scope) as ScopeState;
}

/** @internal The lifetime of a subscription or scope, or a stand-in if it is another copy's. */
export function holdableLifetime(value: unknown): Lifetime | undefined {
  if (value instanceof SubscriptionBase) return lifetimeOf(value);
  const guest = ask(value, AS_GUEST);
  return guest && standInFor(guest);
}
