import type { EventDispatcherView } from '../../../events/dispatcher-view.js';
import { list } from '../../../support/errors/list.js';
import { CallClient } from '../../links/calls/call-client.js';
import { CallServer, type Around } from '../../links/calls/call-server.js';
import { BatchingOutbox } from './batching-outbox.js';
import { brief } from '../../links/side/outbox.js';
import type { LinkClosedError } from '../../links/errors.js';
import { EventClient } from '../../links/events/event-client.js';
import { EventServer } from '../../links/events/event-server.js';
import { Overflow } from '../../links/limits.js';
import { type OwnReceiver, traitsOf } from '../transports/traits.js';
import type { CallOptions, LinkOptions, Transport } from '../../links/types.js';
import {
  checkMessage,
  malformed,
  type Message,
  TAG,
  VERSIONS,
  type WireName,
} from '../../links/wire/messages.js';
import { decodeThrown } from '../../links/wire/thrown.js';
import type { FaultLog } from '../../links/side/fault-log.js';
import { HandshakeWatch } from './handshake-watch.js';
import { occupyTarget } from './live-targets.js';
import { closedBy, type Part, Side } from '../../links/side/side.js';

type Greeting = Extract<Message, ['hello' | 'welcome', ...unknown[]]>;

/** How a session makes itself known. */
interface Introduction {
  /** It tells a side that has started anew on the same port from the one before it. */
  readonly id: string;
  /** Whether it says hello, or only answers. */
  readonly greets: boolean;
  /** That of the sessions before it, as a greeting must not wipe the slate. */
  readonly faults?: FaultLog;
}

// Even a fault that is not reported takes time, so a link ends at this many.
const MAX_FAULTS = 1000;

export function newSessionId(): string {
  return Math.random().toString(36).slice(2);
}

/** One side of a link over a transport, from the handshake on. It hands each message to the part it is for. */
export class Session extends Side {
  readonly outbox: BatchingOutbox;
  readonly eventClient: EventClient;
  readonly #transport: Transport;
  readonly #caller: CallClient;
  readonly #server: CallServer;
  readonly #around: Around | undefined;
  readonly #eventServer: EventServer;
  readonly #handshake = new HandshakeWatch(this.report);
  readonly #keepAlive: ((isNeeded: boolean) => void) | undefined;
  readonly #id: string;
  readonly #greets: boolean;
  #isKeptAlive: boolean | undefined;
  #peer: string | undefined;
  // Set once no more calls may be made.
  #refusal: LinkClosedError | undefined;
  #isStopping = false;
  #peerIsClosing = false;
  #peerHasLeft = false;
  #hasFailed = false;
  #faultCount = 0;

  constructor(
    transport: Transport,
    options: LinkOptions,
    onEnd: () => void,
    { id, greets, faults }: Introduction = { id: newSessionId(), greets: true },
  ) {
    super(options, onEnd, faults);
    const { commands, events, share, around, concurrency = Infinity, timeout = Infinity } = options;
    this.outbox = new BatchingOutbox(transport, options.expose, (cause) => this.#fail(cause));
    this.eventClient = new EventClient(this);
    this.#transport = transport;
    this.#keepAlive = traitsOf(transport).keepAlive;
    this.#id = id;
    this.#greets = greets;
    this.#caller = new CallClient(this, timeout);
    this.#server = new CallServer(this, commands, concurrency);
    this.#around = around && { run: (name, next) => around({ name }, next) };
    this.#eventServer = new EventServer(this, events as EventDispatcherView | undefined, share);
  }

  get pending(): number {
    return this.#caller.pending;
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
    const receiver: OwnReceiver = {
      maxUnsentBytes: this.limits.unsentBytes,
      message: (data) => this.#receive(data),
      // A user's transport may pass more than a cause, as when `closed` is itself a listener.
      closed: (cause, ending) =>
        ending === 'failure' || ending === 'overflow' ? this.#fail(cause) : this.close(cause),
    };
    occupyTarget(this.#transport, this.listening);
    this.#transport.open(receiver, this.listening);
    this.#followLoad();
    if (this.#greets) this.outbox.postNow(['hello', VERSIONS, this.#id, NaN]);
  }

  call(name: WireName, args: unknown[], options: CallOptions): Promise<unknown> {
    const refusal = this.reason ?? this.#refusal;
    if (refusal) return Promise.reject(refusal);
    const answer = this.#caller.call(name, args, options);
    this.#followLoad();
    return answer;
  }

  setPaused(paused: boolean): void {
    this.eventClient.setPaused(paused);
    this.#server.setPaused(paused);
  }

  stopIntake(): void {
    this.#stopCalling('It is being disposed.');
    this.#isStopping = true;
    this.#server.setPaused(false);
    this.callEnded();
  }

  callEnded(): void {
    this.#followLoad();
    if (!this.#isStopping || this.#caller.pending + this.#server.pending > 0) return;
    // Calls may be on their way until the other side has said that it makes no more.
    if (this.#peerIsClosing || this.#peer === undefined) this.dispose();
  }

  protected sayGoodbye(told: unknown): void {
    // An answer to a goodbye could reach the next link on that port.
    if (this.#peerHasLeft) this.outbox.shut();
    else this.outbox.shut(this.#hasFailed ? ['close', brief(told), true] : ['close', brief(told)]);
  }

  protected parts(): Part[] {
    return [
      this.#caller,
      this.#server,
      this.#eventServer,
      this.eventClient,
      { end: () => this.#followLoad() },
    ];
  }

  #fail(cause: unknown): void {
    this.#hasFailed = true;
    this.fail(cause, this.pending > 0);
  }

  #blame(error: unknown): void {
    if (error instanceof Overflow) return this.#fail(error);
    this.faults.add(error);
    if (++this.#faultCount < MAX_FAULTS) return;
    this.#fail(
      new Overflow(`${MAX_FAULTS} messages on this link could not be served.`, { cause: error }),
    );
  }

  /** What is under way may have changed. */
  #followLoad(): void {
    this.#handshake.setWaiting(this.#peer === undefined && this.pending > 0);
    if (!this.#keepAlive) return;
    const load = this.pending + this.#caller.lent + this.#server.pending;
    const isNeeded = !this.reason && (load > 0 || this.#isStopping);
    if (isNeeded !== this.#isKeptAlive) this.#keepAlive((this.#isKeptAlive = isNeeded));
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
      if (message === undefined) return this.#blame(malformed('it has a gap'));
      try {
        checkMessage(message);
        if (message[0] === 'hello' || message[0] === 'welcome') this.#meet(message);
        // What comes before the handshake was meant for an earlier link on this port.
        else if (this.#peer !== undefined) this.#route(message);
      } catch (error) {
        this.#blame(error);
      }
    }
    this.#followLoad();
  }

  #meet([type, versions, peer, probe, answers]: Greeting): void {
    if (peer === this.#id || (type === 'welcome' && answers !== this.#id)) return;
    if (this.#peer !== undefined) {
      if (peer !== this.#peer) this.#fail(new Error('The other side has started anew.'));
      return;
    }
    if (type === 'hello') this.outbox.postNow(['welcome', VERSIONS, this.#id, NaN, peer]);
    if (!versions.some((version) => VERSIONS.includes(version))) {
      const [ours, theirs] = [VERSIONS, versions].map((each) => list(each.map(String)));
      return this.#fail(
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
        return this.#server.serve(message[1], message[2], message[3], message[4], this.#around);
      case 'result':
        return this.#caller.resolve(message[1], message[2], message[3]);
      case 'error':
        if (this.#caller.nameOf(message[1]) === undefined) return;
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
        this.#peerHasLeft = true;
        return message[2] === true
          ? this.#fail(decodeThrown(message[1]))
          : this.close(decodeThrown(message[1]));
    }
  }
}
