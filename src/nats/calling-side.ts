import { checkCommandName } from '../arguments/checks';
import { describe } from '../errors/describe';
import { finishAll } from '../errors/throw-all';
import { Signal } from '../events/signal';
import { CallClient } from '../remote/calls/call-client';
import type { LinkClosedError } from '../remote/errors';
import { EventClient } from '../remote/events/event-client';
import { closedBy, type Part, Side } from '../remote/sessions/side';
import type { CallOptions } from '../remote/types';
import type { Message, WireName } from '../remote/wire/messages';
import {
  type Connection,
  isNoResponders,
  type NatsMessage,
  type NatsSubscription,
} from './connection';
import { DirectOutbox } from './direct-outbox';
import { EventSubjects } from './event-subjects';
import { notRun, outcomeUnknown } from './failures';
import { Line } from './line';
import { Lookout } from './lookout';
import type { Codec, NatsLinkOptions } from './types';
import {
  argumentsOf,
  checkVersion,
  type Envelope,
  nameOf,
  parse,
  writeRequest,
} from './wire/json-rpc';
import { fitToSend, seal } from './wire/load';
import { writeNotice } from './wire/notices';
import { readResponse } from './wire/responses';
import { lastToken, newLinkAddress, type Subjects, toToken } from './wire/subjects';

const DEFAULT_TIMEOUT = 30_000;

/** The side that calls a service and hears its events. It puts a link's messages into JSON-RPC. */
export class CallingSide extends Side {
  readonly outbox: DirectOutbox;
  readonly eventClient = new EventClient(this, toToken);
  readonly interrupted = new Signal({ onError: this.report });
  readonly #line: Line;
  readonly #subjects: Subjects;
  readonly #codec: Codec | undefined;
  readonly #caller: CallClient;
  readonly #lookout: Lookout;
  readonly #eventSubjects: EventSubjects;
  // Each call's reply subject is under this, so one subscription brings every answer.
  #address = '';
  #inbox: NatsSubscription | undefined;
  #keptId = 0;
  // Set once it drains.
  #refusal: LinkClosedError | undefined;

  constructor(
    connection: Connection,
    subjects: Subjects,
    options: NatsLinkOptions,
    onEnd: () => void,
  ) {
    super(options, onEnd);
    this.outbox = new DirectOutbox(options.expose, {
      write: (message) => this.#write(message),
      flush: () => this.#line.writeNow(),
      report: this.report,
    });
    this.#line = new Line(connection, this.report);
    this.#subjects = subjects;
    this.#codec = options.codec;
    this.#caller = new CallClient(this, options.timeout ?? DEFAULT_TIMEOUT);
    this.#lookout = new Lookout(this.#line, subjects, this.#caller);
    this.#eventSubjects = new EventSubjects(this.#line, subjects, (event) => this.#emit(event));
  }

  get pending(): number {
    return this.#caller.pending;
  }

  get summary(): object {
    const { pending, lent } = this.#caller;
    return { service: this.#subjects.service, up: this.#line.isUp, calling: pending, lent };
  }

  open(): void {
    this.#line.watch(
      {
        dropped: () => this.#onDropped(),
        reconnected: () => void this.#greet(),
        denied: (subject, error) => this.#onDenied(subject, error),
        closed: (cause) => this.close(cause),
      },
      this.listening,
    );
    if (this.reason) return;
    this.listening.add(
      this.#line.subscribe(this.#subjects.links, (news) => this.#lookout.hear(news.string())),
    );
    this.#takeNewAddress();
    void this.#greet();
  }

  call(name: WireName, args: unknown[], options: CallOptions): Promise<unknown> {
    try {
      const refusal = this.reason ?? this.#refusal;
      if (refusal) throw refusal;
      checkCommandName(name);
      toToken(name);
      if (!this.#line.isUp) throw notRun(name, 'the connection to NATS is down');
      if (this.#line.connection.isDraining()) throw notRun(name, 'the connection is draining');
    } catch (error) {
      return Promise.reject(error);
    }
    this.#lookout.wake();
    return this.#caller.call(name, args, options);
  }

  setPaused(paused: boolean): void {
    this.eventClient.setPaused(paused);
  }

  drain(): void {
    this.#refusal = closedBy(new Error('It is being disposed.'));
    this.callEnded();
  }

  callEnded(): void {
    if (this.#refusal && this.#caller.pending === 0) this.dispose();
  }

  protected sayGoodbye(): void {
    if (this.#caller.pending + this.#caller.lent === 0) return;
    this.#tellServers(writeNotice('rpc.close', { link: this.#address }));
    this.#line.writeNow();
  }

  protected parts(): Part[] {
    const inbox = { end: () => this.#inbox?.unsubscribe() };
    const interrupted = { end: () => this.interrupted.internalClose() };
    return [inbox, this.#lookout, this.#eventSubjects, this.#caller, this.eventClient, interrupted];
  }

  /** To the servers, the link at the earlier address has gone, so they let go of its calls. */
  #takeNewAddress(): void {
    this.#inbox?.unsubscribe();
    this.#address = newLinkAddress(this.#line.connection.options?.inboxPrefix);
    this.#inbox = this.#line.subscribe(`${this.#address}.*`, (reply) => this.#receive(reply), {
      denied: (error) => this.close(error),
    });
    this.#lookout.moveTo(this.#address);
  }

  async #greet(): Promise<void> {
    this.#lookout.callRoll();
    // Listeners that are added straight after the link is made are then known to the broker too.
    await undefined;
    if (await this.#line.roundTrip()) this.markReady();
  }

  #onDropped(): void {
    const caller = this.#caller;
    this.markUnready();
    caller.endEach((name) => outcomeUnknown(name, 'the connection to NATS dropped'));
    if (this.reason) return;
    if (this.#line.canSubscribe) this.#takeNewAddress();
    this.interrupted.emit();
  }

  /** The broker does not say which call it was. An older one may have gone through, and be running. */
  #onDenied(subject: string, cause: Error): void {
    const caller = this.#caller;
    for (const id of Array.from(caller.pendingIds()).reverse()) {
      const name = caller.nameOf(id) as WireName;
      if (this.#subjects.call(name) !== subject) continue;
      return caller.refuse(id, notRun(name, `this user may not publish to ${subject}`, { cause }));
    }
  }

  #write(message: Message): void {
    if (this.reason) return;
    const link = this.#address;
    switch (message[0]) {
      case 'call': {
        const [, id, name, values, slots] = message;
        const { load, extras } = seal('args', values, slots, this.#codec);
        const sealed = {
          load,
          extras: id === this.#keptId ? { ...extras, keep: true as const } : extras,
        };
        const text = writeRequest(name, sealed, id);
        return this.#line.publish(this.#subjects.call(name), text, `${link}.${id}`);
      }
      case 'keep':
        // It comes just before its call, and travels in that, to reach the same server.
        return void (this.#keptId = message[1]);
      case 'release':
        return this.#tellServers(writeNotice('rpc.release', { link, id: message[1] }));
      case 'cancel': {
        const reason = fitToSend(message[2]);
        return this.#tellServers(writeNotice('rpc.cancel', { link, id: message[1], reason }));
      }
      case 'abort': {
        const [, id, index, thrown] = message;
        return this.#tellServers(
          writeNotice('rpc.abort', { link, id, index, reason: fitToSend(thrown) }),
        );
      }
      case 'listen':
        return this.#eventSubjects.listen(message[1], message[2]);
      case 'unlisten':
        return this.#eventSubjects.unlisten(message[1]);
    }
  }

  /** Which server has a call is not known, so all are told. */
  #tellServers(notice: string): void {
    if (!this.#line.connection.isDraining()) this.#line.publish(this.#subjects.servers, notice);
  }

  #receive(reply: NatsMessage): void {
    const token = lastToken(reply.subject);
    if (token === 'held') return this.#lookout.hear(reply.string());
    const id = Number(token);
    if (isNoResponders(reply)) return this.#onNoServer(id);
    const body = this.#orFail(id, () => parse(reply.string()));
    if (!Array.isArray(body)) return this.#respond(id, body);
    finishAll(body.map(Object), (each: Envelope) => this.#respond(Number(each.id), each));
  }

  #respond(id: number, envelope: Envelope): void {
    const response = this.#orFail(id, () => readResponse(envelope, id, this.#codec));
    if (response?.type === 'result') this.#caller.resolve(id, response.value, response.slots);
    else if (response?.type === 'error') this.#caller.reject(id, response.error);
    else if (response) this.#caller.callBack(id, response.index, response.values, response.slots);
  }

  /** A call whose answer cannot be read will get no other. */
  #orFail<Read>(id: number, read: () => Read): Read {
    try {
      return read();
    } catch (error) {
      this.#caller.cancel(id, error);
      throw error;
    }
  }

  #onNoServer(id: number): void {
    const name = this.#caller.nameOf(id);
    if (name === undefined) return;
    const hint = this.#line.connection.options?.noEcho
      ? ', or noEcho hides it because it is on this connection'
      : '';
    const why = `${describe(this.#subjects.service)} has no server${hint}`;
    this.#caller.refuse(id, notRun(name, why));
  }

  #emit(event: NatsMessage): void {
    const envelope = parse(event.string());
    checkVersion(envelope);
    const [values, slots] = argumentsOf(envelope, this.#codec);
    this.eventClient.emit(nameOf(envelope, event.subject), values, slots);
  }
}
