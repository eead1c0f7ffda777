import { checkObject, checkSignal, refuse } from '../../support/arguments/checks';
import { disposeOnAbort } from './abort';
import type { Group } from './group';
import { Lifetime } from './lifetime';
import { anyLifetimeOf } from './other-copies';
import type { Scope } from './scope';
import type { LifetimeOptions } from './subscription';
import { SubscriptionBase } from './subscription-base';

/** The state behind a scope. It goes by shape, so that a bundle with no Scope needs none of its code. */
export function groupOf(scope: Scope, name = 'scope'): Group {
  const lifetime = scope instanceof SubscriptionBase && scope.internalLifetime();
  if (!lifetime && anyLifetimeOf(scope)) {
    throw new TypeError(`${name} is from another installed copy of callwire. Run "npm dedupe".`);
  }
  if (!lifetime || !('adopt' in lifetime)) refuse(name, 'a Scope', scope);
  return lifetime as Group;
}

/** Puts a lifetime under the scope and signal of `options`, which may pause or end it at once. */
export function attach(lifetime: Lifetime, options: LifetimeOptions): void {
  checkObject('options', options);
  const { scope, signal } = options;
  const group = scope === undefined ? undefined : groupOf(scope);
  checkSignal(signal);
  if (signal) disposeOnAbort(lifetime, signal);
  group?.adopt(lifetime);
}

/** A new lifetime under the scope and signal of `options`. */
export function lifetimeUnder(options: LifetimeOptions): Lifetime {
  const lifetime = new Lifetime();
  attach(lifetime, options);
  return lifetime;
}
