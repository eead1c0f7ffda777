import { now } from '../../../support/host/host.js';
import type { Broker } from '../connection/broker.js';
import { isNoResponders, type NatsMessage } from '../connection/client.js';
import { type Held, type Notice, readNotice, writeNotice } from '../wire/notices.js';
import type { Subjects } from '../wire/subjects.js';
import { CallHolders, type OpenCalls } from './call-holders.js';
import { Prober } from './prober.js';
import { Ticker } from './ticker.js';

const PERIOD_MS = 1000;

// All servers are pinged once in so many ticks, while one might not hear of this link otherwise.
const BROADCAST_TICKS = 10;

/** Whether the servers are in the link's own account, or behind a service import. */
export type Route = 'unknown' | 'direct' | 'imported';

/** The calls of a link, as their watch knows them. */
export interface WatchedCalls extends OpenCalls {
  lastId(): number;
  isEmpty(): boolean;
}

/**
 * Ends a link's calls and kept callbacks when their server has gone, or has let go of them. Each
 * second it asks only the servers that hold one, or might, so its traffic does not grow with the rest.
 */
export class ServerWatch {
  readonly #broker: Broker;
  readonly #subjects: Subjects;
  readonly #calls: WatchedCalls;
  readonly #prober: Prober;
  readonly #holders: CallHolders;
  readonly #ticker = new Ticker(PERIOD_MS, () => this.#tick());
  // Behind an import, the broker's word that a server is not there may only mean that probes do not cross.
  readonly #reached = new Set<string>();
  #route: Route = 'unknown';
  #address = '';
  #ticks = 0;
  #tickedAt = 0;
  // The last call that had been made at the last tick, and at the last probe.
  #seenUpTo = 0;
  #askedUpTo = 0;
  // A server that joins often takes the place of one that has gone, which is then forgotten.
  #hasNewServer = false;

  constructor(
    broker: Broker,
    subjects: Subjects,
    calls: WatchedCalls,
    denied: (error: Error) => void,
  ) {
    this.#broker = broker;
    this.#subjects = subjects;
    this.#calls = calls;
    this.#holders = new CallHolders(calls);
    this.#prober = new Prober(broker, {
      gone: (server) => this.#onGone(server),
      probed: () => this.#tickIfOverdue(),
      answered: (answer) => this.hear(readNotice(answer.string()), true),
      denied,
    });
  }

  get route(): Route {
    return this.#route;
  }

  /** A server has answered, and says whether the reply subject was rewritten. One import is enough. */
  noteAnswer(wasRewritten: boolean): void {
    if (wasRewritten) this.#route = 'imported';
    else if (this.#route === 'unknown') this.#route = 'direct';
  }

  /** Starts anew, with no server known. */
  moveTo(address: string): void {
    this.#address = address;
    this.#reached.clear();
    this.#holders.clear();
    this.#prober.moveTo(address);
  }

  /** A call has been made. */
  wake(): void {
    this.#ticker.wake();
  }

  /** Every server answers with the calls that it holds. */
  pingAll(): void {
    this.#broker.tell(this.#subjects.servers, this.#ping(), { reply: `${this.#address}.held` });
  }

  hearAnswer(answer: NatsMessage): void {
    if (!isNoResponders(answer)) this.hear(readNotice(answer.string()));
  }

  hear(notice: Notice | undefined, answersProbe = false): void {
    if (notice?.method === 'rpc.held') this.#hearHeld(notice.params, answersProbe);
    else if (notice?.method === 'rpc.joined') {
      this.#meet(this.#subjects.server(notice.params.server));
      this.#hasNewServer = true;
      this.wake();
    } else if (notice?.method === 'rpc.left') {
      // Between brokers, a call may have been on its way as the server left.
      if (notice.params.broker === this.#broker.connection.info?.server_id)
        this.#holders.noteCleanExit(this.#subjects.server(notice.params.server));
    }
  }

  end(): void {
    this.#ticker.end();
    this.#prober.end();
  }

  #hearHeld(held: Held, answersProbe: boolean): void {
    const server = this.#subjects.server(held.server);
    if (held.upTo !== undefined) this.noteAnswer(held.rewritten === true);
    if (answersProbe) this.#reached.add(server);
    this.#meet(server);
    this.#holders.holds(server, held);
  }

  #meet(server: string): void {
    if (!this.#holders.add(server)) return void this.#reached.delete(server);
    this.#prober.heardFrom(server);
    if (!this.#isReachable(server)) this.#prober.probe(server, this.#ping());
  }

  #isReachable(server: string): boolean {
    return this.#route === 'direct' || this.#reached.has(server);
  }

  #onGone(server: string): void {
    if (this.#isReachable(server)) this.#holders.remove(server, this.#askedUpTo);
    else this.#holders.forget(server);
    this.#reached.delete(server);
  }

  #ping(): string {
    const upTo = (this.#askedUpTo = this.#calls.lastId());
    return writeNotice('rpc.ping', { link: this.#address, upTo });
  }

  /** A hidden tab's timers may run only once a minute, but its messages arrive. So a server's probe serves as the clock. */
  #tickIfOverdue(): void {
    if (!this.#calls.isEmpty() && now() - this.#tickedAt > 2.5 * PERIOD_MS) this.#tick();
  }

  #tick(): boolean {
    const holders = this.#holders;
    const unclaimed = holders.unclaimed(this.#seenUpTo);
    const isDue = ++this.#ticks % BROADCAST_TICKS === 0;
    const asked = new Set(this.#hasNewServer ? holders.servers() : holders.concerned(unclaimed));
    if (isDue && unclaimed.length > 0)
      for (const server of holders.servers()) if (holders.needsBroadcast(server)) asked.add(server);
    const isUnheard = (server: string): boolean =>
      holders.needsBroadcast(server) || (isDue && this.#prober.isSilent(server));
    if (this.#hasNewServer || (isDue && unclaimed.length > 0) || Array.from(asked).some(isUnheard))
      this.pingAll();
    for (const server of asked) this.#prober.probe(server, this.#ping());
    if (this.#route === 'direct') holders.doubtKept(unclaimed);
    if (!this.#calls.isEmpty()) this.#broker.shared.confirmSent();

    this.#seenUpTo = this.#calls.lastId();
    this.#tickedAt = now();
    this.#hasNewServer = false;
    return !this.#calls.isEmpty();
  }
}
