import { checkObject, checkTimeout } from '../../support/arguments/checks';
import { runAll } from '../../support/errors/throw-all';
import { Group } from './group';
import { anyLifetimeOf, pausing } from './other-copies';
import { PlainSubscription } from './plain-subscription';
import { clear, shutDown } from './shutdown';
import { Step } from './step';
import type { AsyncUsable, Usable } from './subscription';
import { lifetimeOf, SubscriptionBase } from './subscription-base';

/** What a scope can hold: a function, or an object with any of the usual ways to end it. */
export type Cleanup =
  | (() => unknown)
  | { dispose(): unknown }
  | { unsubscribe(): unknown }
  | (keyof Usable extends never ? never : Usable)
  | (keyof AsyncUsable extends never ? never : AsyncUsable);

/** How long a shutdown waits. */
export interface DisposeOptions {
  /** Milliseconds for each step, after which it is left behind. The default is Infinity. */
  timeout?: number | undefined;
}

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type
   -- The interface gives a type to the base class's `[Symbol.asyncDispose]`, whose key is only known at run time. */
export interface PlainScope extends AsyncUsable {}

/** All of a Scope but its options. `onDemand` makes these, so that no emitter brings the code of `drain`. */
export class PlainScope extends PlainSubscription {
  constructor() {
    super(
      new Group({
        dispose: () => this.dispose(),
        disposeAsync: (timeout) => this.disposeAsync({ timeout }),
        hasOwnDisposeAsync: () => this.disposeAsync !== PlainScope.prototype.disposeAsync,
      }),
    );
  }

  /** True once it has been disposed. */
  get disposed(): boolean {
    return !ownGroup(this).active;
  }

  /** Aborts at the next `clear` or `dispose`; after a `clear` this is a new signal. */
  get signal(): AbortSignal {
    return ownGroup(this).signal;
  }

  /** Holds `cleanup` and returns it. A subscription or scope is also paused with this scope. */
  add<Item extends Cleanup>(cleanup: Item): Item {
    const group = ownGroup(this);
    if (cleanup instanceof PlainScope && group.isWithin(ownGroup(cleanup))) {
      throw new RangeError('A scope cannot hold itself or a scope above it.');
    }
    if (cleanup instanceof SubscriptionBase) group.adopt(lifetimeOf(cleanup));
    else {
      const foreign = anyLifetimeOf(cleanup);
      group.addStep(new Step(group, cleanup));
      if (foreign) group.adopt(pausing(foreign));
    }
    return cleanup;
  }

  /** Disposes what it holds, last added first, and stays usable. */
  clear(): void {
    clear(ownGroup(this));
  }

  /** Disposes what it holds, for good, and waits for no promise. It works detached. */
  override dispose(): void {
    const group = ownGroup(this);
    if (!group.active) return;
    group.markDisposed();
    if (this.clear === PlainScope.prototype.clear) clear(group);
    // A subclass's `clear` may mean something else, and never reach ours.
    else runAll([() => this.clear(), () => clear(group)]);
  }

  /** As `dispose`, but awaits each step before the next. A second call waits for the same end. */
  disposeAsync(options: DisposeOptions = {}): Promise<void> {
    try {
      checkObject('options', options);
      const { timeout = Infinity } = options;
      checkTimeout(timeout);
      return shutDown(ownGroup(this), timeout);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /** @internal */
  override internalSummary(): object {
    return { ...super.internalSummary(), holding: ownGroup(this).size };
  }
}

function ownGroup(scope: PlainScope): Group {
  return lifetimeOf(scope) as Group;
}
