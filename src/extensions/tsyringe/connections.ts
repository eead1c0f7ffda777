import { Activity } from '../../core/lifetime/drain/activity.js';
import { Lifetime } from '../../core/lifetime/lifetime.js';
import { PlainSubscription } from '../../core/lifetime/plain-subscription.js';
import { holdableLifetime } from '../../core/lifetime/scope.js';
import type { Subscription } from '../../core/lifetime/subscription.js';
import type { PendingWork } from '../../support/host/other-copies.js';
import type { Mark } from './marks.js';

/** One `wire` call's hold on a registration. All the holders of one wait for the same work. */
class Share extends Lifetime {
  readonly #held: Lifetime | undefined;
  readonly #onExpectingEnd: () => void;
  #activity: Activity | undefined;
  expectsEnd = false;

  constructor(held: Lifetime | undefined, onExpectingEnd: () => void) {
    super();
    this.#held = held;
    this.#onExpectingEnd = onExpectingEnd;
  }

  override drain(): PendingWork | undefined {
    return this.#held?.drain?.();
  }

  /** Apart from that of the registration, which may outlive any number of shares. */
  override activity(): Activity {
    if (!this.#activity) (this.#activity = new Activity()).include(this.#held?.activity?.());
    return this.#activity;
  }

  override hidesWork(): boolean {
    return this.#held?.hidesWork?.() ?? false;
  }

  override expectEnd(): void {
    this.expectsEnd = true;
    this.#onExpectingEnd();
  }

  /** It has ended, and the registration goes on for others. So later calls are none of its work. */
  async leave(): Promise<void> {
    const activity = this.#activity;
    if (!activity) return;
    await this.drain()?.finished();
    activity.exclude(this.#held?.activity?.());
  }
}

/** One registration of one method, which several `wire` calls may have asked for. */
class Wiring {
  readonly #subscription: Subscription;
  readonly #lifetime: Lifetime | undefined;
  readonly #holders = new Set<Share>();

  constructor(subscription: Subscription) {
    this.#subscription = subscription;
    this.#lifetime = holdableLifetime(subscription);
  }

  get active(): boolean {
    return this.#subscription.active;
  }

  /** The registration lasts while any holder does, and is paused while all of them are. */
  hold(): Subscription {
    const holder = new Share(this.#lifetime, () => this.#lifetime?.expectEnd?.(true));
    this.#holders.add(holder);
    holder.watch(({ active }) => {
      if (!active) this.#holders.delete(holder);
      const holders = Array.from(this.#holders);
      if (holders.length === 0) return this.#subscription.dispose();
      if (!active) void holder.leave();
      this.#lifetime?.expectEnd?.(holders.some(({ expectsEnd }) => expectsEnd));
      if (holders.every(({ paused }) => paused)) this.#subscription.pause();
      else this.#subscription.resume();
    });
    return new PlainSubscription(holder);
  }
}

// By service, then by the dispatcher, map or manager that it is connected to.
const connections = new WeakMap<object, WeakMap<object, Map<Mark, Wiring>>>();

/** Calls `register` unless this mark of this service is connected to `hub` already. */
export function connect(
  service: object,
  hub: object,
  mark: Mark,
  register: () => Subscription,
): Subscription {
  const byHub = connections.get(service) ?? new WeakMap<object, Map<Mark, Wiring>>();
  const byMark = byHub.get(hub) ?? new Map<Mark, Wiring>();
  connections.set(service, byHub.set(hub, byMark));
  let connection = byMark.get(mark);
  if (!connection?.active) byMark.set(mark, (connection = new Wiring(register())));
  return connection.hold();
}
