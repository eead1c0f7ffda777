import { refuse } from '../arguments/checks';
import { Group } from './group';
import { groupOf } from './owners';
import { PlainSubscription } from './plain-subscription';
import type { Usable } from './subscription';
import { lifetimeOf, SubscriptionBase } from './subscription-base';
import { DISPOSE } from './symbols';

/** What a scope can hold: a function, or anything with `dispose()` or `[Symbol.dispose]()`. */
export type Cleanup =
  (() => unknown) | { dispose(): unknown } | (keyof Usable extends never ? never : Usable);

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
  constructor(parent?: Scope) {
    super(new Group(() => this.dispose()));
    if (parent !== undefined) groupOf(parent, 'parent').adopt(ownGroup(this));
  }

  /** True once it has been disposed. */
  get disposed(): boolean {
    return !this.active;
  }

  /** Aborts at the next `clear` or `dispose`; after a `clear` this is a new signal. */
  get signal(): AbortSignal {
    return ownGroup(this).signal;
  }

  /** Holds `cleanup` and returns it. A subscription or scope is also paused with this scope. */
  add<Item extends Cleanup>(cleanup: Item): Item {
    const group = ownGroup(this);
    if (cleanup instanceof Scope && ownGroup(cleanup).contains(group)) {
      throw new RangeError('A scope cannot hold itself or a scope above it.');
    }
    if (cleanup instanceof SubscriptionBase) group.adopt(lifetimeOf(cleanup));
    else group.addCleanup(toFunction(cleanup));
    return cleanup;
  }

  /** Disposes what it holds, last added first, and stays usable. */
  clear(): void {
    ownGroup(this).clear();
  }

  /** Disposes what it holds, for good; a second call does nothing. It works detached. */
  override dispose(): void {
    const group = ownGroup(this);
    if (!group.active) return;
    group.close();
    this.clear();
  }

  /** @internal */
  override internalSummary(): object {
    return { ...super.internalSummary(), holding: ownGroup(this).size };
  }
}

function ownGroup(scope: Scope): Group {
  return lifetimeOf(scope) as Group;
}

/** Always a new function, so that what was added twice is cleaned up twice. */
function toFunction(cleanup: Cleanup): () => unknown {
  const methods = cleanup as Partial<Record<string | symbol, unknown>> | undefined;
  const dispose = methods?.[DISPOSE] ?? methods?.dispose;
  if (typeof dispose === 'function') return () => dispose.call(cleanup);
  if (typeof cleanup === 'function') return () => cleanup();
  refuse('cleanup', 'a function or an object with dispose()', cleanup);
}
