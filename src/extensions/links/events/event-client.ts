import type { ListenerList } from '../../../core/dispatch/list/listener-list.js';
import type { ErrorHandler, Name } from '../../../core/dispatch/list/types.js';
import { Channels } from '../../../core/dispatch/routing/channels.js';
import { canonical } from '../../../core/dispatch/routing/names.js';
import { Router } from '../../../core/dispatch/routing/router.js';
import { afterChange } from '../../../core/lifetime/changes.js';
import type { Subscription } from '../../../core/lifetime/subscription.js';
import { whenEnded } from '../../../events/adapters/signals.js';
import type { EventDispatcherView } from '../../../events/dispatcher-view.js';
import { EventDispatcher } from '../../../events/event-dispatcher.js';
import { signalOf } from '../../../events/signal-of.js';
import { refuse } from '../../../support/arguments/checks.js';
import type { LinkContext } from '../side/link-context.js';
import type { Interest, WireName } from '../wire/messages.js';
import { unpack } from '../wire/values.js';
import { sizeOf, tooManyInterests } from './interests.js';

/** Tells when a name has lost its last listener. An `onDemand` for each name would take ten times the memory. */
class WatchfulRouter extends Router {
  readonly #onEmptied: (name: Name) => void;

  constructor(channels: Channels, onError: ErrorHandler, onEmptied: (name: Name) => void) {
    super(channels, { onError });
    this.#onEmptied = onEmptied;
  }

  override listChanged(list: ListenerList, key?: unknown): void {
    super.listChanged(list, key);
    const { name, count } = list;
    if (count === 0 && name !== undefined) afterChange(() => this.#onEmptied(name));
  }
}

/** The other side's events, on a dispatcher of this side's. It asks for each only while it is wanted. */
export class EventClient {
  readonly view: EventDispatcherView;
  readonly #link: LinkContext;
  readonly #events: EventDispatcher;
  readonly #check: (name: WireName) => void;
  // The id of the request for each name that has listeners of its own.
  readonly #asked = new Map<string | symbol, number>();
  #size = 0;
  #lastId = 0;
  #ended = false;

  /** `check` throws for a name that cannot cross. */
  constructor(link: LinkContext, check: (name: WireName) => void = () => {}) {
    const events = new EventDispatcher();
    new WatchfulRouter(
      Channels.of(events),
      (error) => link.report(error),
      (name) => this.#stopAskingFor(name),
    );
    this.#link = link;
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
    this.#events.clearAll();
  }

  #byName<Made>(given: Name, subscribe: () => Made): Made {
    const name = this.#checkCrosses(given);
    const key = canonical(name);
    if (!this.#asked.has(key)) this.#checkRoom({ name });
    const made = subscribe();
    if (this.#ended) this.end();
    if (!this.#asked.has(key) && this.#isWanted(name)) {
      // Noted first, as a transport may bring the event at once, and with it the end of a `once`.
      this.#asked.set(key, ++this.#lastId);
      this.#ask(this.#lastId, { name });
    }
    return made;
  }

  #isWanted(name: Name): boolean {
    return Channels.of(this.#events).find(name) !== undefined;
  }

  #stopAskingFor(name: Name): void {
    const id = this.#asked.get(canonical(name));
    if (id === undefined || this.#isWanted(name)) return;
    this.#asked.delete(canonical(name));
    this.#takeBack(id, { name: name as WireName });
  }

  #byPattern<Made extends Subscription>(interest: Interest, subscribe: () => Made): Made {
    this.#checkRoom(interest);
    const subscription = subscribe();
    if (this.#ended) this.end();
    if (!subscription.active) return subscription;
    const id = ++this.#lastId;
    this.#ask(id, interest);
    whenEnded(subscription, () => this.#takeBack(id, interest));
    return subscription;
  }

  #ask(id: number, interest: Interest): void {
    this.#size += sizeOf(interest);
    this.#link.outbox.post(['listen', id, interest]);
  }

  #takeBack(id: number, interest: Interest): void {
    this.#size -= sizeOf(interest);
    this.#link.outbox.post(['unlisten', id]);
  }

  /** The other side would end the link. */
  #checkRoom(interest: Interest): void {
    const limit = this.#link.limits.names;
    if (this.#size + sizeOf(interest) > limit) throw new RangeError(tooManyInterests(limit));
  }

  #checkCrosses(name: Name): WireName {
    if (typeof name === 'symbol')
      refuse('The name of an event on a link', 'a string or a number', name);
    this.#check(name);
    return name;
  }
}
