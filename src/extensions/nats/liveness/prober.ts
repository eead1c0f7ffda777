import type { Broker } from '../connection/broker.js';
import { isNoResponders, type NatsMessage, type NatsSubscription } from '../connection/client.js';

// A wildcard subscriber, or a machine that has lost power, keeps the broker from saying that a peer
// has gone. So it is given up after this many probes with no word from it.
const MAX_SILENCE = 60;

interface Events {
  gone(peer: string): void;
  /** A peer's probe has arrived. */
  probed(probe: NatsMessage): void;
  /** The peer has answered a probe that asked something. */
  answered?(answer: NatsMessage): void;
  denied(error: Error): void;
}

/**
 * Finds out which peers have gone. Each side is subscribed under an address of its own, and a probe
 * needs no answer: the broker says when nobody is there. So a peer may be busy without seeming dead.
 */
export class Prober {
  readonly #broker: Broker;
  readonly #events: Events;
  // By address, how many probes each has had since it was last heard from.
  readonly #silences = new Map<string, number>();
  #prefix = '';
  #subscription: NatsSubscription | undefined;

  constructor(broker: Broker, events: Events) {
    this.#broker = broker;
    this.#events = events;
  }

  /** To its peers, this side has then gone from its earlier address. */
  moveTo(address: string): void {
    this.end();
    const prefix = (this.#prefix = `${address}.probe.`);
    const receive = (message: NatsMessage): void => {
      const peer = message.subject.slice(prefix.length);
      if (peer === '_') this.#events.probed(message);
      else if (isNoResponders(message)) this.#lose(peer);
      else this.#events.answered?.(message);
    };
    this.#subscription = this.#broker.subscribe(`${prefix}>`, receive, {
      denied: this.#events.denied,
    });
  }

  heardFrom(peer: string): void {
    this.#silences.set(peer, 0);
  }

  /** Whether the last probe has had no answer. */
  isSilent(peer: string): boolean {
    return (this.#silences.get(peer) ?? 0) > 0;
  }

  forget(peer: string): void {
    this.#silences.delete(peer);
  }

  probe(peer: string, question = ''): void {
    if (this.countSilence(peer))
      this.#broker.tell(`${peer}.probe._`, question, { reply: this.#prefix + peer });
  }

  /** As a probe that is not sent. False if the peer is unknown, or has now been given up. */
  countSilence(peer: string): boolean {
    const silence = this.#silences.get(peer);
    if (silence === undefined) return false;
    if (silence === MAX_SILENCE) this.#lose(peer);
    else this.#silences.set(peer, silence + 1);
    return silence < MAX_SILENCE;
  }

  end(): void {
    this.#silences.clear();
    this.#subscription?.unsubscribe();
  }

  #lose(peer: string): void {
    if (this.#silences.delete(peer)) this.#events.gone(peer);
  }
}
