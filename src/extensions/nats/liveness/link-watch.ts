import type { Broker } from '../connection/broker.js';
import type { NatsMessage } from '../connection/client.js';
import { type Ping, readNotice, writeNotice } from '../wire/notices.js';
import { checkReply, isRewritten } from '../wire/subjects.js';
import { Prober } from './prober.js';
import { Ticker } from './ticker.js';

const PERIOD_MS = 250;
const TICKS_A_PROBE = 4;

// A call is claimed after two ticks, before its link would ask every server about it.
const TICKS_TO_CLAIM = 2;

// An id and its comma take at most 17 bytes, and the rest of the message far less than this.
const BYTES_AN_ID = 17;
const ENVELOPE_BYTES = 200;

/** A call that a server holds for a link. */
export interface HeldCall {
  /** The server's own number, which grows with each call. */
  readonly id: number;
  readonly isUnderWay: boolean;
  readonly isKept: boolean;
  /** It came through a service import, so only its reply subject leads back. */
  readonly isImported: boolean;
}

/** The calls that a server holds, by link and by the link's own numbers. */
export interface HeldCalls {
  readonly byLink: ReadonlyMap<string, ReadonlyMap<number, HeldCall>>;
  readonly lastId: number;
}

interface Events {
  gone(link: string): void;
  denied(error: Error): void;
}

/** Tells links which of their calls a server holds, and notices when one of them has gone. */
export class LinkWatch {
  readonly #broker: Broker;
  readonly #calls: HeldCalls;
  readonly #prober: Prober;
  readonly #ticker = new Ticker(PERIOD_MS, () => this.#tick());
  // The links that have pinged since they have had calls here.
  readonly #pinging = new Set<string>();
  // The id of the newest call as of each recent tick, the oldest tick first.
  readonly #lastIds: number[] = Array<number>(TICKS_TO_CLAIM + 1).fill(0);
  #server = '';
  #ticks = 0;

  constructor(broker: Broker, calls: HeldCalls, { gone, denied }: Events) {
    this.#broker = broker;
    this.#calls = calls;
    this.#prober = new Prober(broker, { gone, denied, probed: (probe) => this.#onProbe(probe) });
  }

  moveTo(server: string, address: string): void {
    this.#server = server;
    this.#prober.moveTo(address);
  }

  /** A call has come from the link. */
  heardFrom(link: string): void {
    this.#prober.heardFrom(link);
    this.#ticker.wake();
  }

  /** The link has no more calls here. */
  forget(link: string): void {
    this.#prober.forget(link);
    this.#pinging.delete(link);
  }

  /** A ping with no reply subject is from the first release, which knows nothing of kept calls. */
  answer({ link, upTo }: Ping, reply: string): void {
    checkReply(reply);
    const calls = Array.from(this.#calls.byLink.get(link) ?? []);
    if (calls.length > 0) {
      this.#prober.heardFrom(link);
      this.#pinging.add(link);
    }
    const named = reply ? calls : calls.filter(([, call]) => call.isUnderWay);
    this.#sayHeld(reply || `${link}.held`, named, { upTo, listsKept: reply !== '' });
    // The link must know of this server, even if the next call brings it down.
    this.#broker.writeNow();
  }

  end(): void {
    this.#ticker.end();
    this.#prober.end();
  }

  #onProbe(probe: NatsMessage): void {
    const notice = probe.data.length > 0 ? readNotice(probe.string()) : undefined;
    if (notice?.method === 'rpc.ping') this.answer(notice.params, probe.reply);
  }

  #sayHeld(
    subject: string,
    calls: [number, HeldCall][],
    { upTo, listsKept }: { upTo?: number; listsKept: boolean },
  ): void {
    const room = Math.max(Math.floor((this.#broker.maxPayload - ENVELOPE_BYTES) / BYTES_AN_ID), 1);
    do {
      const part = calls.splice(0, room);
      const idsOf = (isUnderWay: boolean): number[] =>
        part.filter(([, call]) => call.isUnderWay === isUnderWay).map(([id]) => id);
      const notice = writeNotice('rpc.held', {
        server: this.#server,
        ids: idsOf(true),
        kept: listsKept ? idsOf(false) : undefined,
        upTo: calls.length === 0 ? upTo : undefined,
        rewritten: isRewritten(subject) || undefined,
      });
      this.#broker.tell(subject, notice);
    } while (calls.length > 0);
  }

  #tick(): boolean {
    const claimedUpTo = this.#lastIds.shift() as number;
    const claimUpTo = this.#lastIds[0] as number;
    this.#lastIds.push(this.#calls.lastId);
    const isProbeDue = ++this.#ticks % TICKS_A_PROBE === 0;
    for (const [link, calls] of Array.from(this.#calls.byLink)) {
      if (claimUpTo > claimedUpTo) this.#claim(link, calls, claimedUpTo, claimUpTo);
      if (isProbeDue) this.#probe(link, calls);
    }
    return this.#calls.byLink.size > 0;
  }

  #claim(link: string, calls: ReadonlyMap<number, HeldCall>, after: number, upTo: number): void {
    const due = Array.from(calls).filter(
      ([, { id, isImported }]) => id > after && id <= upTo && !isImported,
    );
    if (due.length > 0) this.#sayHeld(`${link}.held`, due, { listsKept: true });
  }

  #probe(link: string, calls: ReadonlyMap<number, HeldCall>): void {
    const first = calls.values().next().value;
    if (!first?.isImported) return this.#prober.probe(link);
    // No probe reaches it, and its pings may not reach here. Only kept calls would be held for ever.
    if (this.#pinging.has(link) || Array.from(calls.values()).some(({ isKept }) => isKept))
      this.#prober.countSilence(link);
  }
}
