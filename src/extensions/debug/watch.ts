import type { ListenerList } from '../../core/dispatch/list/listener-list.js';
import { real } from '../../core/handles/anchor.js';
import type { Lifetime } from '../../core/lifetime/lifetime.js';
import { lifetimeUnder } from '../../core/lifetime/owners.js';
import { PlainSubscription } from '../../core/lifetime/plain-subscription.js';
import { checkCount, checkFunction, checkObject } from '../../support/arguments/checks.js';
import { describe } from '../../support/errors/describe.js';
import { logError } from '../../support/host/host.js';
import { type Announcement, observeWhile } from './announcements.js';
import { callbackName, methodName } from './callback-name.js';
import { byPlace, details, LeakError } from './leak-error.js';
import { Ledger, listOf } from './ledger.js';
import type { LiveSubscription, SubscriptionWatch, WatchOptions } from './types.js';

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

  function warnIfCrowded(entry: LiveSubscription, lifetime: Lifetime): void {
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
  observeWhile(lifetime, (announcement) => {
    const entry = toLive(announcement);
    ledger.add(entry, announcement.lifetime);
    return () => warnIfCrowded(entry, announcement.lifetime);
  });
  return new Watch(lifetime, ledger);
}

function toLive({ kind, name, fn, place }: Announcement): LiveSubscription {
  const isMiddleware = kind === 'middleware';
  const entry = Object.freeze({
    kind: isMiddleware ? 'listener' : kind,
    ...(name !== undefined && { name }),
    place: place(),
  });
  // The file and line identify most callbacks. Middleware, and methods that one call of `wire`
  // registered, need their name too.
  const callback = fn && (isMiddleware ? callbackName(fn) : methodName(fn));
  details.set(entry, { kind, callback });
  return entry;
}

function warning(last: LiveSubscription, count: number, live: LiveSubscription[]): string {
  const [most = [last]] = byPlace(live);
  const subject = last.name === undefined ? 'A list' : `The event ${describe(last.name)}`;
  return `${subject} has ${count} listeners, which may be a leak. ${most.length} came from ${most[0].place}.`;
}
