import type { WireName } from '../../links/wire/messages.js';
import type { HeldCall, HeldCalls } from '../liveness/link-watch.js';
import type { Requester } from '../wire/responses.js';
import type { Origin } from '../wire/subjects.js';

/** A call that this server holds. It has a number of the server's, as callers' own numbers collide. */
export interface TakenCall extends Requester, HeldCall {
  readonly name: WireName;
  /** Empty if no answer is wanted. */
  readonly reply: string;
  readonly bytes: number;
  /** When it came, if the server keeps statistics. */
  readonly takenAt: number;
  /** It is held while either is true. */
  isUnderWay: boolean;
  isKept: boolean;
  /** Its handler has returned, so an error after that is a failure to send the result. */
  hasReturned: boolean;
  /** Why it has failed, for the statistics. */
  failure?: string;
}

/** Hears when a link brings a call, and when it has no more here. */
interface LinkEvents {
  heardFrom(link: string): void;
  forget(link: string): void;
}

/** The calls that a server holds, by its own numbers and by their links'. */
export class TakenCalls implements HeldCalls {
  readonly #events: LinkEvents;
  readonly #byId = new Map<number, TakenCall>();
  readonly #byLink = new Map<string, Map<number, TakenCall>>();
  #bytes = 0;
  #lastId = 0;

  constructor(events: LinkEvents) {
    this.#events = events;
  }

  /** The size of the requests that are under way. */
  get bytes(): number {
    return this.#bytes;
  }

  get byLink(): ReadonlyMap<string, ReadonlyMap<number, TakenCall>> {
    return this.#byLink;
  }

  get lastId(): number {
    return this.#lastId;
  }

  nextId(): number {
    return ++this.#lastId;
  }

  all(): TakenCall[] {
    return Array.from(this.#byId.values());
  }

  get(id: number): TakenCall | undefined {
    return this.#byId.get(id);
  }

  find({ link, id }: Origin): TakenCall | undefined {
    return this.#byLink.size > 0 ? this.#byLink.get(link)?.get(id) : undefined;
  }

  add(call: TakenCall): void {
    this.#byId.set(call.id, call);
    this.#bytes += call.bytes;
  }

  /** Lets its link's notices find it, unless it has ended already, as most do. */
  fileByLink(call: TakenCall): void {
    if (!call.origin || !this.#byId.has(call.id)) return;
    const { link, id } = call.origin;
    this.#byLink.set(link, (this.#byLink.get(link) ?? new Map<number, TakenCall>()).set(id, call));
    this.#events.heardFrom(link);
  }

  /** It has been answered or cancelled. */
  settle(call: TakenCall): void {
    if (call.isUnderWay) this.#bytes -= call.bytes;
    call.isUnderWay = false;
    if (!call.isKept) this.#remove(call);
  }

  /** Its stand-ins need last no longer. */
  release(call: TakenCall): void {
    call.isKept = false;
    if (!call.isUnderWay) this.#remove(call);
  }

  #remove({ id, origin }: TakenCall): void {
    if (!this.#byId.delete(id) || !origin || this.#byLink.size === 0) return;
    const calls = this.#byLink.get(origin.link);
    if (!calls?.delete(origin.id) || calls.size > 0) return;
    this.#byLink.delete(origin.link);
    this.#events.forget(origin.link);
  }
}
