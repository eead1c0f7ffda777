import { refuse } from '../arguments/checks';
import { afterChange } from '../lifetime/changes';
import type { Subscription } from '../lifetime/subscription';
import { lifetimeOf, SubscriptionBase } from '../lifetime/subscription-base';

export function checkSignalView(source: { on: unknown; onAny?: unknown }): void {
  if (typeof source?.on !== 'function' || 'onAny' in source) {
    refuse('source', 'a Signal, its view, or the signalOf a dispatcher', source);
  }
}

/** Calls `step` once the subscription has ended. One that is not ours has no way to tell. */
export function whenEnded(subscription: Subscription, step: () => void): void {
  if (!(subscription instanceof SubscriptionBase)) return;
  lifetimeOf(subscription).watch(({ active }) => active || afterChange(step));
}
