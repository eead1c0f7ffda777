import type { Name } from '../../../core/dispatch/list/types.js';
import { canonical } from '../../../core/dispatch/routing/names.js';
import { Scope } from '../../../core/lifetime/scope.js';
import type { Subscription } from '../../../core/lifetime/subscription.js';
import { untracked } from '../../../core/lifetime/tracking.js';
import { whenEnded } from '../../../events/adapters/signals.js';
import type { EventDispatcherView } from '../../../events/dispatcher-view.js';
import { EventDispatcher } from '../../../events/event-dispatcher.js';
import { signalOf } from '../../../events/signal-of.js';
import { refuse } from '../../../support/arguments/checks.js';
import type { Channel } from '../channel/channel.js';
import { MAX_INTERESTS } from '../limits.js';
import type { Interest, WireName } from '../wire/messages.js';
import { unpack } from '../wire/values.js';
import { sizeOf, TOO_MANY_INTERESTS } from './interests.js';

/** The other side's events, on a dispatcher of this side's. It asks for each only while it is wanted. */
export class EventClient {
  readonly view: EventDispatcherView;
  readonly #channel: Channel;
  readonly #events: EventDispatcher;
  readonly #check: (name: WireName) => void;
  // The names that have a demand hook.
  readonly #asked = new Set<string | symbol>();
  // Holds their hooks.
  readonly #hooks = new Scope();
  #size = 0;
  #lastId = 0;
  #ended = false;

  /** `check` throws for a name that cannot cross. */
  constructor(channel: Channel, check: (name: WireName) => void = () => {}) {
    const events = new EventDispatcher({ onError: (error) => channel.report(error) });
    this.#channel = channel;
    this.#events = events;
    this.#check = check;
    this.view = {
      ...events.view,
      on: (name, listener, options) => this.#byName(name, () => events.on(name, listener, options)),
      once: (name, listener, options) =>
        this.#byName(name, () => events.once(name, listener, options)),
      next: (name, options) => this.#byName(name, () => events.next(name, options)),
      stream: (name, options) => this.#byName(name, () => events.stream(name, options)),
      signalOf: (name) => signalOf(this.view, this.#checkCrosses(name)),
      onAny: (listener, options) => this.#byPattern({}, () => events.onAny(listener, options)),
      onMatch: (pattern: string | readonly Name[], listener: never, options?: object) => {
        const match = Array.isArray(pattern)
          ? pattern.map((name) => this.#checkCrosses(name))
          : (pattern as string);
        return this.#byPattern({ match }, () =>
          events.onMatch(match as WireName[], listener, options),
        );
      },
    };
  }

  setPaused(paused: boolean): void {
    this.#events.enabled = !paused;
  }

  emit(name: WireName, values: unknown, slots: unknown): void {
    this.#events.emit(name, ...unpack(values, slots));
  }

  /** The link has ended, and so do its listeners, now and whenever more are added. */
  end(): void {
    this.#ended = true;
    // First, or each hook would hear of each wildcard's end.
    this.#hooks.dispose();
    this.#events.clearAll();
  }

  #byName<Made>(given: Name, subscribe: () => Made): Made {
    const name = this.#checkCrosses(given);
    const key = canonical(name);
    if (!this.#asked.has(key)) this.#checkRoom({ name });
    const made = subscribe();
    if (this.#ended) this.end();
    if (this.#asked.has(key) || !this.#events.hasListeners(name)) return made;

    this.#asked.add(key);
    // The hook is for this one spell of demand, so names that nobody wants any more cost nothing.
    const spell = new Scope(this.#hooks);
    spell.add(() => this.#asked.delete(key));
    spell.add(this.#ask({ name }));
    untracked(() =>
      this.#events.onDemand(name, (demand) => demand.add(() => spell.dispose()), { scope: spell }),
    );
    return made;
  }

  #byPattern<Made extends Subscription>(interest: Interest, subscribe: () => Made): Made {
    this.#checkRoom(interest);
    const subscription = subscribe();
    if (this.#ended) this.end();
    if (subscription.active) whenEnded(subscription, this.#ask(interest));
    return subscription;
  }

  /** Returns a function that takes the request back. */
  #ask(interest: Interest): () => void {
    const id = ++this.#lastId;
    const size = sizeOf(interest);
    this.#size += size;
    this.#channel.outbox.post(['listen', id, interest]);
    return () => {
      this.#size -= size;
      this.#channel.outbox.post(['unlisten', id]);
    };
  }

  /** The other side would end the link. */
  #checkRoom(interest: Interest): void {
    if (this.#size + sizeOf(interest) > MAX_INTERESTS) throw new RangeError(TOO_MANY_INTERESTS);
  }

  #checkCrosses(name: Name): WireName {
    if (typeof name === 'symbol')
      refuse('The name of an event on a link', 'a string or a number', name);
    this.#check(name);
    return name;
  }
}
