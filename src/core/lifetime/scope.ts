import { checkBoolean, checkObject } from '../../support/arguments/checks';
import { drain } from './drain/drain';
import { groupOf } from './owners';
import { PlainScope } from './plain-scope';

export type { Cleanup, DisposeOptions } from './plain-scope';

/** What a scope waits for as it shuts down. */
export interface ScopeOptions {
  /** Has `disposeAsync` wait for the promises that listeners, commands and timers have returned, here and below. */
  drain?: boolean | undefined;
}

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
export class Scope extends PlainScope {
  /** A scope with a `parent` is paused and disposed along with it. */
  constructor(parent?: Scope, options: ScopeOptions = {}) {
    super();
    const above = parent === undefined ? undefined : groupOf(parent, 'parent');
    checkObject('options', options);
    const { drain: drains = false } = options;
    checkBoolean('drain', drains);
    if (drains) drain(groupOf(this));
    above?.adopt(groupOf(this));
  }

  /** @internal A getter, as Babel's loose mode would assign a method, and this key is read-only. */
  static override get [Symbol.hasInstance](): (value: unknown) => boolean {
    return isInstance;
  }
}

/** The scopes that `onDemand` hands out count as Scopes too. */
function isInstance(this: typeof Scope, value: unknown): boolean {
  const { prototype } = this === Scope ? PlainScope : this;
  return Object.prototype.isPrototypeOf.call(prototype, value as object);
}
