import { list } from '../../errors/list';
import type { EventDispatcherView } from '../../events/dispatcher-view';
import { CallClient } from '../calls/call-client';
import { CallServer } from '../calls/call-server';
import { BatchingOutbox } from '../channel/batching-outbox';
import { brief } from '../channel/outbox';
import type { LinkClosedError } from '../errors';
import { EventClient } from '../events/event-client';
import { EventServer } from '../events/event-server';
import type { CallOptions, LinkOptions, Transport } from '../types';
import {
  checkMessage,
  malformed,
  type Message,
  TAG,
  VERSIONS,
  type WireName,
} from '../wire/messages';
import { decodeThrown } from '../wire/thrown';
import { closedBy, type Part, Side } from './side';

type Greeting = Extract<Message, ['hello' | 'welcome', ...unknown[]]>;

/** One side of a link over a transport, from the handshake on. It hands each message to the part it is for. */
export class Session extends Side {
  readonly outbox: BatchingOutbox;
  readonly eventClient: EventClient;
  readonly #transport: Transport;
  readonly #caller: CallClient;
  readonly #server: CallServer;
  readonly #eventServer: EventServer;
  // It tells a side that has started anew on the same port from the one before it.
  readonly #id = Math.random().toString(36).slice(2);
  #peer: string | undefined;
  // Set once no more calls may be made.
  #refusal: LinkClosedError | undefined;
  #draining = false;
  #peerIsClosing = false;

  constructor(transport: Transport, options: LinkOptions, onEnd: () => void) {
    super(options, onEnd);
    const { commands, events, share, concurrency = Infinity, timeout = Infinity } = options;
    this.outbox = new BatchingOutbox(transport, (cause) => this.close(cause));
    this.eventClient = new EventClient(this);
    this.#transport = transport;
    this.#caller = new CallClient(this, timeout);
    this.#server = new CallServer(this, commands, concurrency);
    this.#eventServer = new EventServer(this, events as EventDispatcherView | undefined, share);
  }

  get summary(): object {
    return {
      ready: this.#peer !== undefined,
      calling: this.#caller.pending,
      serving: this.#server.pending,
      lent: this.#caller.lent,
      borrowed: this.#server.borrowed,
    };
  }

  /** Either side may be first. A hello that is lost does no harm, as the later side sends one too. */
  open(): void {
    this.#transport.open(
      { message: (data) => this.#receive(data), closed: (cause) => this.close(cause) },
      this.listening,
    );
    this.outbox.postNow(['hello', VERSIONS, this.#id, NaN]);
  }

  call(name: WireName, args: unknown[], options: CallOptions): Promise<unknown> {
    const refusal = this.reason ?? this.#refusal;
    return refusal ? Promise.reject(refusal) : this.#caller.call(name, args, options);
  }

  setPaused(paused: boolean): void {
    this.eventClient.setPaused(paused);
    this.#server.setPaused(paused);
  }

  drain(): void {
    this.#stopCalling('It is being disposed.');
    this.#draining = true;
    this.#server.setPaused(false);
    this.callEnded();
  }

  callEnded(): void {
    if (!this.#draining || this.#caller.pending + this.#server.pending > 0) return;
    // Calls may be on their way until the other side has said that it makes no more.
    if (this.#peerIsClosing || this.#peer === undefined) this.dispose();
  }

  protected sayGoodbye(told: unknown): void {
    this.outbox.shut(['close', brief(told)]);
  }

  protected parts(): Part[] {
    return [this.#caller, this.#server, this.#eventServer, this.eventClient];
  }

  #stopCalling(why: string): void {
    if (this.#refusal) return;
    this.#refusal = closedBy(new Error(why));
    this.outbox.post(['closing']);
  }

  #receive(data: unknown): void {
    if (!Array.isArray(data) || data[0] !== TAG) return;
    for (let index = 1; index < data.length && !this.reason; index++) {
      const message: unknown = data[index];
      // A sparse array can claim any length.
      if (message === undefined) return this.report(malformed('it has a gap'));
      try {
        checkMessage(message);
        if (message[0] === 'hello' || message[0] === 'welcome') this.#meet(message);
        // What comes before the handshake was meant for an earlier link on this port.
        else if (this.#peer !== undefined) this.#route(message);
      } catch (error) {
        this.report(error);
      }
    }
  }

  #meet([type, versions, peer, probe, answers]: Greeting): void {
    if (peer === this.#id || (type === 'welcome' && answers !== this.#id)) return;
    if (this.#peer !== undefined) {
      if (peer !== this.#peer) this.close(new Error('The other side has started anew.'));
      return;
    }
    if (type === 'hello') this.outbox.postNow(['welcome', VERSIONS, this.#id, NaN, peer]);
    if (!versions.some((version) => VERSIONS.includes(version))) {
      const [ours, theirs] = [VERSIONS, versions].map((each) => list(each.map(String)));
      return this.close(
        new Error(
          `This side speaks protocol version ${ours}, and the other ${theirs}. Update the older callwire.`,
        ),
      );
    }
    this.#peer = peer;
    this.markReady();
    this.outbox.open(!Number.isNaN(probe));
  }

  #route(message: Exclude<Message, Greeting>): void {
    switch (message[0]) {
      case 'call':
        return this.#server.serve(message[1], message[2], message[3], message[4]);
      case 'result':
        return this.#caller.resolve(message[1], message[2], message[3]);
      case 'error':
        return this.#caller.reject(message[1], decodeThrown(message[2]));
      case 'callback':
        return this.#caller.callBack(message[1], message[2], message[3], message[4]);
      case 'abort':
        return this.#server.abort(message[1], message[2], message[3]);
      case 'cancel':
        return this.#server.cancel(message[1], message[2]);
      case 'keep':
        return this.#server.keep(message[1]);
      case 'release':
        return this.#server.release(message[1]);
      case 'listen':
        return this.#eventServer.listen(message[1], message[2]);
      case 'unlisten':
        return this.#eventServer.unlisten(message[1]);
      case 'event':
        return this.eventClient.emit(message[1], message[2], message[3]);
      case 'closing':
        this.#peerIsClosing = true;
        this.#stopCalling('The other side is disposing it.');
        return this.callEnded();
      case 'close':
        return this.close(decodeThrown(message[1]));
    }
  }
}
