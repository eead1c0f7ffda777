import type { Name } from '../../../core/dispatch/list/types.js';
import {
  canonical,
  type NameTest,
  respell,
  toNameTest,
} from '../../../core/dispatch/routing/names.js';
import type { Subscription } from '../../../core/lifetime/subscription.js';
import type { EventDispatcherView } from '../../../events/dispatcher-view.js';
import { describe } from '../../../support/errors/describe.js';
import { finishAll } from '../../../support/errors/throw-all.js';
import { relay } from '../../../support/functions/relay.js';
import type { LinkContext } from '../side/link-context.js';
import { cannotSend } from '../side/outbox.js';
import { Overflow } from '../limits.js';
import { type Interest, isWireName, malformed, type WireName } from '../wire/messages.js';
import { sizeOf, tooManyInterests } from './interests.js';

/** One request of the other side to listen. */
interface Listening {
  readonly name: WireName | undefined;
  readonly size: number;
  subscription: Subscription | undefined;
}

/** This side's events, as far as the other side listens. Each crosses once, however many there hear it. */
export class EventServer {
  readonly #link: LinkContext;
  readonly #events: EventDispatcherView | undefined;
  readonly #share: readonly WireName[] | undefined;
  readonly #isShared: NameTest;
  readonly #listening = new Map<number, Listening>();
  // Several listeners may hear one emit, and only one must send it. That is the listener of its exact name, or else the
  // oldest wildcard. For a name that is a number, a wildcard comes first.
  readonly #named = new Map<string | symbol, number>();
  readonly #wildcards = new Map<number, NameTest>();
  // Each wildcard asks in turn during one emit, so the last answer spares all but one a search.
  #oldest: { name: WireName; id: number | undefined } | undefined;
  #size = 0;

  constructor(
    link: LinkContext,
    events: EventDispatcherView | undefined,
    share: readonly WireName[] | undefined,
  ) {
    this.#link = link;
    this.#events = events;
    this.#isShared = share === undefined ? () => true : toNameTest(share);
    this.#share = share && [...share];
  }

  listen(id: number, { name, match }: Interest): void {
    if (this.#listening.has(id)) throw malformed(`listener ${id} is there already`);
    const isList = Array.isArray(match);
    if (
      (name !== undefined && !isWireName(name)) ||
      (isList && Object.keys(match).length !== match.length)
    ) {
      throw malformed('a listener has no name');
    }
    const size = sizeOf({ name, match } as Interest);
    const limit = this.#link.limits.names;
    if (this.#size + size > limit) throw new Overflow(tooManyInterests(limit));
    const hears = match === undefined ? undefined : toNameTest(match);
    if (!this.#events || (name !== undefined && !this.#isShared(name))) return;

    const listening: Listening = { name, size, subscription: undefined };
    this.#listening.set(id, listening);
    this.#oldest = undefined;
    this.#size += size;
    if (name === undefined) this.#wildcards.set(id, hears ?? (() => true));
    else this.#named.set(canonical(name), id);
    try {
      listening.subscription = this.#subscribe(this.#events, id, name, match, hears);
    } catch (error) {
      this.unlisten(id);
      throw error;
    }
    // What a demand hook emitted at once may have ended the link.
    if (!this.#listening.has(id)) listening.subscription.dispose();
  }

  unlisten(id: number): void {
    const listening = this.#listening.get(id);
    if (!listening) return;
    const { name, size, subscription } = listening;
    this.#listening.delete(id);
    this.#wildcards.delete(id);
    this.#oldest = undefined;
    this.#size -= size;
    if (name !== undefined && this.#named.get(canonical(name)) === id)
      this.#named.delete(canonical(name));
    subscription?.dispose();
  }

  end(): void {
    finishAll(Array.from(this.#listening.keys()), (id) => this.unlisten(id));
  }

  /** It subscribes to no more than is wanted, as this side's `onDemand` hooks go by that. */
  #subscribe(
    events: EventDispatcherView,
    id: number,
    name: WireName | undefined,
    match: Interest['match'],
    hears: NameTest | undefined,
  ): Subscription {
    if (name !== undefined) {
      return events.on(
        name,
        relay('link', (...args: unknown[]) => this.#relay(id, name, args)),
      );
    }
    const hear = relay('link', (heard: Name, ...args: unknown[]) => this.#relay(id, heard, args));
    const pattern = this.#share?.filter((each) => hears?.(each) ?? true) ?? match;
    return pattern === undefined ? events.onAny(hear) : events.onMatch(pattern as WireName[], hear);
  }

  #relay(id: number, name: Name, args: unknown[]): void {
    if (typeof name === 'symbol' || this.#relayerOf(name) !== id) return;
    const { outbox, report } = this.#link;
    outbox.sendAtOnce(['event', name], args, (error) =>
      report(cannotSend(`The event ${describe(name)}`, error)),
    );
  }

  #relayerOf(name: WireName): number | undefined {
    const named = this.#named.get(canonical(name));
    // Only a wildcard is told how a number was spelled, and only a wildcard cares.
    if (named !== undefined && respell(name) === undefined) return named;
    if (this.#oldest?.name !== name) this.#oldest = { name, id: this.#oldestWildcardFor(name) };
    return this.#oldest.id ?? named;
  }

  #oldestWildcardFor(name: WireName): number | undefined {
    for (const [id, hears] of this.#wildcards) if (hears(name)) return id;
    return undefined;
  }
}
