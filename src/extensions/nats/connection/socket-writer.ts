// A client writes to its socket at the end of a microtask, which a busy handler never reaches. Its one
// public way to write sooner is `flush`, at a PING and over 1 kB of heap each time. So past a few
// of those, this file goes through the client's private fields, if they are as expected.
import { now } from '../../../support/host/host.js';
import type { Connection } from './client.js';

const FLUSHES_A_SECOND = 4;

interface Socket {
  readonly encrypted?: boolean;
  readonly writableLength?: number;
  write(bytes: Uint8Array): unknown;
  setNoDelay?(noDelay: boolean): unknown;
}

interface Protocol {
  readonly connected?: boolean;
  readonly transport?: { readonly socket?: Socket };
  readonly outbound?: { drain?(): Uint8Array };
  flushPending?(): void;
}

/** Gets what has been published out of this thread now. */
export class SocketWriter {
  readonly #connection: Connection;
  #flushes = 0;
  #countedSince = -Infinity;
  #delaying: Socket | undefined;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  write(): void {
    const protocol = this.#connection.protocol as Protocol | undefined;
    if (this.#mayFlush() || !protocol?.flushPending)
      return void this.#connection.flush().catch(() => {});
    const { transport, outbound, connected } = protocol;
    const socket = transport?.socket;
    if (!socket?.setNoDelay || !outbound?.drain || !connected) return protocol.flushPending();
    // Node sends no more until the thread yields, over TLS or once the socket is full.
    if (socket.encrypted || socket.writableLength) return;
    this.#delayPackets(socket);
    socket.write(outbound.drain());
  }

  #mayFlush(): boolean {
    if (this.#delaying) return false;
    const time = now();
    if (time - this.#countedSince > 1000) [this.#countedSince, this.#flushes] = [time, 0];
    return this.#flushes++ < FLUSHES_A_SECOND;
  }

  /**
   * Until the thread yields, the kernel may join small writes into one packet. That is a third of the
   * cost, and it sends them by itself, however long this thread stays busy.
   */
  #delayPackets(socket: Socket): void {
    if (this.#delaying) return;
    this.#delaying = socket;
    socket.setNoDelay?.(false);
    void Promise.resolve().then(() => {
      this.#delaying = undefined;
      socket.setNoDelay?.(true);
    });
  }
}
