import { isNoResponders, type NatsSubscription } from './connection';
import type { Line } from './line';

// A wildcard subscriber, or a machine that has lost power, keeps the broker from saying that a peer
// has gone. So it is given up after this many probes with no word from it.
const MAX_SILENT_PROBES = 60;

/**
 * Finds out which peers have gone. Each side is subscribed under an address of its own, and a probe
 * needs no answer: the broker says when nobody is there. So a peer may be busy without seeming dead.
 */
export class Presence {
  readonly #line: Line;
  readonly #onGone: (peer: string) => void;
  // By address, how many probes each has had since it was last heard from.
  readonly #peers = new Map<string, number>();
  #prefix = '';
  #subscription: NatsSubscription | undefined;

  constructor(line: Line, onGone: (peer: string) => void) {
    this.#line = line;
    this.#onGone = onGone;
  }

  /** To its peers, this side has then gone from its earlier address. */
  moveTo(address: string): void {
    this.end();
    const prefix = (this.#prefix = `${address}.probe.`);
    this.#subscription = this.#line.subscribe(`${prefix}>`, (message) => {
      if (isNoResponders(message)) this.#lose(message.subject.slice(prefix.length));
    });
  }

  heardFrom(peer: string): void {
    this.#peers.set(peer, 0);
  }

  forget(peer: string): void {
    this.#peers.delete(peer);
  }

  probe(): void {
    for (const [peer, probes] of this.#peers) {
      if (probes === MAX_SILENT_PROBES) this.#lose(peer);
      else {
        this.#peers.set(peer, probes + 1);
        this.#line.tell(`${peer}.probe._`, '', this.#prefix + peer);
      }
    }
  }

  end(): void {
    this.#peers.clear();
    this.#subscription?.unsubscribe();
  }

  #lose(peer: string): void {
    if (this.#peers.delete(peer)) this.#onGone(peer);
  }
}
