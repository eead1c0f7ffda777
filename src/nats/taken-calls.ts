import type { WireName } from '../remote/wire/messages';
import type { Presence } from './presence';
import type { Asker } from './wire/responses';
import type { Origin } from './wire/subjects';

/** A call that this server holds. */
export interface Taken extends Asker {
  /** This server's number for it, as callers' own numbers collide. */
  readonly id: number;
  readonly name: WireName;
  /** Empty if no answer is wanted. */
  readonly reply: string;
  readonly bytes: number;
  /** It is held while either is true. */
  isUnderWay: boolean;
  isKept: boolean;
  /** Its handler has returned, so an error after that is a failure to send the result. */
  hasReturned: boolean;
}

/** The calls that a server holds, by its own numbers and by their links'. It has those links watched. */
export class TakenCalls {
  readonly #presence: Presence;
  readonly #byId = new Map<number, Taken>();
  readonly #byLink = new Map<string, Map<number, Taken>>();
  #bytes = 0;

  constructor(presence: Presence) {
    this.#presence = presence;
  }

  /** The size of the requests that are under way. */
  get bytes(): number {
    return this.#bytes;
  }

  get links(): number {
    return this.#byLink.size;
  }

  all(): Taken[] {
    return Array.from(this.#byId.values());
  }

  get(id: number): Taken | undefined {
    return this.#byId.get(id);
  }

  find({ link, id }: Origin): Taken | undefined {
    return this.#byLink.get(link)?.get(id);
  }

  /** By the link's numbers. */
  from(link: string): ReadonlyMap<number, Taken> {
    return this.#byLink.get(link) ?? new Map();
  }

  add(call: Taken): void {
    this.#byId.set(call.id, call);
    this.#bytes += call.bytes;
    if (!call.origin) return;
    const { link, id } = call.origin;
    this.#byLink.set(link, (this.#byLink.get(link) ?? new Map<number, Taken>()).set(id, call));
    this.#presence.heardFrom(link);
  }

  /** It has been answered or cancelled. */
  settle(call: Taken): void {
    if (call.isUnderWay) this.#bytes -= call.bytes;
    call.isUnderWay = false;
    if (!call.isKept) this.#remove(call);
  }

  /** Its stand-ins need last no longer. */
  release(call: Taken): void {
    call.isKept = false;
    if (!call.isUnderWay) this.#remove(call);
  }

  #remove({ id, origin }: Taken): void {
    if (!this.#byId.delete(id) || !origin) return;
    const calls = this.#byLink.get(origin.link);
    calls?.delete(origin.id);
    if (calls?.size !== 0) return;
    this.#byLink.delete(origin.link);
    this.#presence.forget(origin.link);
  }
}
