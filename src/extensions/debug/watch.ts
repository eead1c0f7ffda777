import type { Entry } from '../../core/dispatch/list/entry.js';
import type { ListenerList } from '../../core/dispatch/list/listener-list.js';
import { entryLifetime } from '../../core/dispatch/listener.js';
import { real } from '../../core/handles/anchor.js';
import { Lifetime } from '../../core/lifetime/lifetime.js';
import { lifetimeUnder } from '../../core/lifetime/owners.js';
import { PlainSubscription } from '../../core/lifetime/plain-subscription.js';
import { type SubscriptionKind, type Tracked, tracking } from '../../core/lifetime/tracking.js';
import { checkCount, checkFunction, checkObject } from '../../support/arguments/checks.js';
import { describe } from '../../support/errors/describe.js';
import { logError } from '../../support/host/host.js';
import { byPlace, LeakError } from './leak-error.js';
import { Ledger, listOf } from './ledger.js';
import { callerPlace } from './place.js';
import type { LiveSubscription, SubscriptionWatch, WatchOptions } from './types.js';

// One for each watch that is active and not paused.
const recorders = new Set<(entry: LiveSubscription, lifetime: Lifetime) => void>();

function registered(kind: SubscriptionKind, tracked: Tracked, name?: PropertyKey): void {
  const lifetime = tracked instanceof Lifetime ? tracked : entryLifetime(tracked as Entry);
  if (!lifetime.active) return;
  const entry = Object.freeze({ kind, ...(name !== undefined && { name }), place: callerPlace() });
  for (const record of recorders) record(entry, lifetime);
}

class Watch extends PlainSubscription implements SubscriptionWatch {
  readonly #ledger: Ledger;

  constructor(lifetime: Lifetime, ledger: Ledger) {
    super(lifetime);
    this.#ledger = ledger;
  }

  live(): LiveSubscription[] {
    return real(this).#ledger.live();
  }

  assertNone(): void {
    const live = real(this).live();
    if (live.length > 0) throw new LeakError(live);
  }
}

/**
 * Notes where each listener, command, check, delegate and timer is registered from now on.
 *
 * @example
 * ```ts
 * using watch = watchSubscriptions();
 * openAndClosePanel();
 * watch.assertNone();
 * ```
 */
export function watchSubscriptions(options: WatchOptions = {}): SubscriptionWatch {
  checkObject('options', options);
  const { warnAbove = 100, onWarning = (message: string): void => console.warn(message) } = options;
  if (warnAbove !== Infinity) checkCount('warnAbove', warnAbove);
  checkFunction('onWarning', onWarning);
  const ledger = new Ledger();
  const warned = new WeakSet<ListenerList>();

  function record(entry: LiveSubscription, lifetime: Lifetime): void {
    ledger.add(entry, lifetime);
    const list = listOf(lifetime);
    if (!list || list.count <= warnAbove || warned.has(list)) return;
    warned.add(list);
    try {
      onWarning(warning(entry, list.count, ledger.live(list)));
    } catch (error) {
      // The subscription has been made, and its caller must get it.
      logError(error);
    }
  }

  const lifetime = lifetimeUnder(options);
  lifetime.watch(({ running }) => {
    if (running) recorders.add(record);
    else recorders.delete(record);
    tracking.registered = recorders.size > 0 ? registered : undefined;
  });
  return new Watch(lifetime, ledger);
}

function warning(last: LiveSubscription, count: number, live: LiveSubscription[]): string {
  const [most = [last]] = byPlace(live);
  const subject = last.name === undefined ? 'A list' : `The event ${describe(last.name)}`;
  return `${subject} has ${count} listeners, which may be a leak. ${most.length} came from ${most[0].place}.`;
}
