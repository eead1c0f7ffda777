import type { CallClient } from '../remote/calls/call-client';
import { outcomeUnknown } from './failures';
import type { Line } from './line';
import { Presence } from './presence';
import { Pulse } from './pulse';
import { Roster } from './roster';
import { readNotice, writeNotice } from './wire/notices';
import type { Subjects } from './wire/subjects';

// With no call waiting, a server that keeps callbacks hears from this link once in so many beats.
const IDLE_BEATS = 10;

/** Fails a link's calls when their server has gone. It asks each second while any has taken longer than that. */
export class Lookout {
  readonly #line: Line;
  readonly #subjects: Subjects;
  readonly #caller: CallClient;
  readonly #presence: Presence;
  readonly #roster: Roster;
  readonly #pulse = new Pulse(() => this.#beat());
  #address = '';
  #beats = 0;
  // The last call that had been made at the last beat, and at the last roll call.
  #seenUpTo = 0;
  #askedUpTo = 0;
  // A server that joins often takes the place of one that has gone, which is then forgotten.
  #hasNewServer = false;

  constructor(line: Line, subjects: Subjects, caller: CallClient) {
    this.#line = line;
    this.#subjects = subjects;
    this.#caller = caller;
    this.#presence = new Presence(line, (server) => this.#roster.remove(server, this.#askedUpTo));
    this.#roster = new Roster(
      () => caller.pendingIds(),
      (id) => this.#lose(id),
    );
  }

  /** Starts anew, with no server known. */
  moveTo(address: string): void {
    this.#address = address;
    this.#roster.clear();
    this.#presence.moveTo(address);
  }

  /** A call has been made. */
  wake(): void {
    this.#pulse.wake();
  }

  /** Every server answers the ping with the calls that it holds. */
  callRoll(): void {
    const upTo = (this.#askedUpTo = this.#caller.lastId);
    this.#presence.probe();
    this.#line.tell(this.#subjects.servers, writeNotice('rpc.ping', { link: this.#address, upTo }));
  }

  hear(text: string): void {
    const notice = readNotice(text);
    if (notice?.method !== 'rpc.held' && notice?.method !== 'rpc.joined') return;
    const server = this.#subjects.server(notice.params.server);
    this.#presence.heardFrom(server);
    if (notice.method === 'rpc.held')
      return this.#roster.holds(server, notice.params.ids, notice.params.upTo);
    this.#roster.add(server);
    this.#hasNewServer = true;
    this.#pulse.wake();
  }

  end(): void {
    this.#pulse.end();
    this.#presence.end();
  }

  #beat(): boolean {
    const caller = this.#caller;
    const { value: oldest = Infinity } = caller.pendingIds().next();
    const isDue = ++this.#beats % IDLE_BEATS === 0;
    if (oldest <= this.#seenUpTo || this.#hasNewServer || isDue) this.callRoll();
    this.#seenUpTo = caller.lastId;
    this.#hasNewServer = false;
    return caller.pending + caller.lent > 0;
  }

  #lose(id: number): void {
    const name = this.#caller.nameOf(id);
    if (name !== undefined) this.#caller.cancel(id, outcomeUnknown(name, 'its server has gone'));
  }
}
