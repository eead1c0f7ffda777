import { Lifetime } from '../../core/lifetime/lifetime.js';
import { PlainSubscription } from '../../core/lifetime/plain-subscription.js';
import { holdableLifetime } from '../../core/lifetime/scope.js';
import type { Subscription } from '../../core/lifetime/subscription.js';
import type { PendingWork } from '../../support/host/other-copies.js';
import type { Mark } from './marks.js';

/** One `wire` call's hold on a registration. All the holders of one wait for the same work. */
class Share extends Lifetime {
  readonly #held: Subscription;

  constructor(held: Subscription) {
    super();
    this.#held = held;
  }

  override drain(): PendingWork | undefined {
    return holdableLifetime(this.#held)?.drain();
  }

  override endedWith(): Lifetime[] {
    return [holdableLifetime(this.#held) ?? []].flat();
  }
}

/** One registration of one method, which several `wire` calls may have asked for. */
class Connection {
  readonly #subscription: Subscription;
  readonly #holders = new Set<Lifetime>();

  constructor(subscription: Subscription) {
    this.#subscription = subscription;
  }

  get active(): boolean {
    return this.#subscription.active;
  }

  /** The registration lasts while any holder does, and is paused while all of them are. */
  hold(): Subscription {
    const holder = new Share(this.#subscription);
    this.#holders.add(holder);
    holder.watch(({ active }) => {
      if (!active) this.#holders.delete(holder);
      if (this.#holders.size === 0) this.#subscription.dispose();
      else if (Array.from(this.#holders).every(({ paused }) => paused)) this.#subscription.pause();
      else this.#subscription.resume();
    });
    return new PlainSubscription(holder);
  }
}

// By service, then by the dispatcher, map or manager that it is connected to.
const connections = new WeakMap<object, WeakMap<object, Map<Mark, Connection>>>();

/** Calls `register` unless this mark of this service is connected to `hub` already. */
export function connect(
  service: object,
  hub: object,
  mark: Mark,
  register: () => Subscription,
): Subscription {
  const byHub = connections.get(service) ?? new WeakMap<object, Map<Mark, Connection>>();
  const byMark = byHub.get(hub) ?? new Map<Mark, Connection>();
  connections.set(service, byHub.set(hub, byMark));
  let connection = byMark.get(mark);
  if (!connection?.active) byMark.set(mark, (connection = new Connection(register())));
  return connection.hold();
}
