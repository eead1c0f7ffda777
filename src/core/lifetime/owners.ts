import { checkSignal } from '../../support/arguments/checks.js';
import { checkOwnerOptions } from '../../support/arguments/misplaced.js';
import { disposeOnAbort } from './abort.js';
import { Lifetime } from './lifetime.js';
import type { Scope } from './scope.js';
import { ownerOf } from './scope-option.js';

// This merges with the host's own where the compiler has one, and is empty elsewhere.
declare global {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface AbortSignal {}
}

/** Who, besides the caller, may end a subscription. */
export interface LifetimeOptions {
  /** Pauses, resumes and disposes the subscription along with the scope's others. */
  scope?: Scope | undefined;
  /** Disposes the subscription when it aborts. */
  signal?: AbortSignal | undefined;
}

/** Puts a lifetime under the scope and signal of `options`, which may pause or end it at once. */
export function attach(lifetime: Lifetime, options: LifetimeOptions): void {
  checkOwnerOptions(options);
  const { scope, signal } = options;
  const owner = scope === undefined ? undefined : ownerOf(scope);
  checkSignal(signal);
  if (signal) disposeOnAbort(lifetime, signal);
  owner?.adopt(lifetime);
}

/** A new lifetime under the scope and signal of `options`. */
export function lifetimeUnder(options: LifetimeOptions): Lifetime {
  const lifetime = new Lifetime();
  attach(lifetime, options);
  return lifetime;
}
