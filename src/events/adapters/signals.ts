import { afterChange } from '../../core/lifetime/changes.js';
import type { Subscription } from '../../core/lifetime/subscription.js';
import { refuse } from '../../support/arguments/checks.js';
import { anyLifetimeOf } from '../../support/host/other-copies.js';

export function checkSignalView(source: { on: unknown; onAny?: unknown }): void {
  if (typeof source?.on !== 'function' || 'onAny' in source) {
    refuse('source', 'a Signal, its view, or the signalOf a dispatcher', source);
  }
}

/** Calls `step` once the subscription has ended. One that is not callwire's has no way to tell. */
export function whenEnded(subscription: Subscription, step: () => void): void {
  anyLifetimeOf(subscription)?.watch(({ active }) => active || afterChange(step));
}
