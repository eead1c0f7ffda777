import type { CallServer } from '../remote/calls/call-server';
import { busy } from '../remote/calls/waiting-calls';
import type { Channel } from '../remote/channel/channel';
import { brief } from '../remote/channel/outbox';
import { LinkBusyError } from '../remote/errors';
import { closedBy } from '../remote/sessions/side';
import { malformed, type Message } from '../remote/wire/messages';
import { decodeThrown } from '../remote/wire/thrown';
import type { NatsMessage } from './connection';
import { notRun, outcomeUnknown } from './failures';
import type { Line } from './line';
import type { Taken, TakenCalls } from './taken-calls';
import type { Codec } from './types';
import {
  argumentsOf,
  checkVersion,
  CODES,
  idOf,
  nameOf,
  NotJsonError,
  parse,
} from './wire/json-rpc';
import { type Asker, classify, writeCallback, writeError, writeResult } from './wire/responses';
import { isAnswerable, originOf } from './wire/subjects';

// A request may be a megabyte long, so a bound on their number alone would be no bound on memory.
const MAX_MEGABYTES = 64;

type Answer = Extract<Message, ['result' | 'error' | 'callback', ...unknown[]]>;

/** What a desk works with. */
interface Office {
  readonly line: Line;
  readonly server: CallServer;
  readonly calls: TakenCalls;
  readonly codec: Codec | undefined;
  readonly report: Channel['report'];
}

/** Takes JSON-RPC requests for a server, and sends its answers back to where each came from. */
export class Desk {
  readonly #office: Office;
  #lastId = 0;
  #isShut = false;

  constructor(office: Office) {
    this.#office = office;
  }

  /** It throws for a malformed request, having answered it if it can. */
  take(request: NatsMessage): void {
    const { calls } = this.#office;
    const { reply } = request;
    if (!isAnswerable(reply)) throw malformed('its reply subject is too long');
    const origin = originOf(reply);
    // An answer would be taken for that of the first call.
    if (origin && calls.find(origin)) throw malformed(`call ${origin.id} is under way already`);

    let asker: Asker = { requestId: null, codec: undefined, origin };
    try {
      const envelope = parse(request.string());
      asker = { ...asker, requestId: idOf(envelope) ?? null };
      checkVersion(envelope);
      const name = nameOf(envelope, request.subject);
      const [values, slots] = argumentsOf(envelope, this.#office.codec);
      const isRequest = envelope.id !== undefined && reply !== '';
      const call: Taken = {
        id: ++this.#lastId,
        name,
        reply: isRequest ? reply : '',
        requestId: asker.requestId,
        codec: envelope.callwire?.codec ? this.#office.codec : undefined,
        origin: isRequest ? origin : undefined,
        bytes: request.data.length,
        isUnderWay: true,
        isKept: isRequest && origin !== undefined && envelope.callwire?.keep === true,
        hasReturned: false,
      };
      if (this.#isShut) this.#refuse(call, CODES.notRun, notRun(name, 'its server has stopped'));
      else this.#admit(call, values, slots);
    } catch (error) {
      const code = error instanceof NotJsonError ? CODES.parseError : CODES.invalidRequest;
      if (reply) this.#office.line.tell(reply, writeError(asker, code, brief(error)));
      throw error;
    }
  }

  /** Throws if it cannot be sent. */
  answer(message: Answer): void {
    const { calls, line, report } = this.#office;
    const call = calls.get(message[1]);
    if (!call) return;
    if (!call.reply) {
      if (message[0] === 'error') report(decodeThrown(message[2]));
    } else if (message[0] === 'callback') line.publish(call.reply, writeCallback(call, message));
    else if (message[0] === 'error') {
      const [code, thrown] = classify(String(call.name), message[2]);
      line.publish(
        call.reply,
        writeError(call, call.hasReturned ? CODES.internalError : code, thrown),
      );
    } else {
      // If this throws, the error that says so comes next.
      call.hasReturned = true;
      const text = writeResult(call, message[2], message[3]);
      // In a batch, only its id says which call a result is for.
      if (call.origin && call.origin.id === call.requestId)
        line.publishResult(call.origin.link, call.reply, text);
      else line.publish(call.reply, text);
    }
  }

  /** Fails those that are under way, aborts their signals, and ends their callbacks. */
  giveUp(calls: Taken[], why: string): void {
    const { server } = this.#office;
    const reason = brief(closedBy(new Error(`The call was given up, as ${why}.`)));
    for (const call of calls) {
      if (server.isWaiting(call.id)) this.#refuse(call, CODES.notRun, notRun(call.name, why));
      else if (call.isUnderWay && call.reply)
        this.#refuse(call, CODES.outcomeUnknown, outcomeUnknown(call.name, why));
      server.cancel(call.id, reason);
      this.release(call);
    }
  }

  release(call: Taken): void {
    this.#office.server.release(call.id);
    this.#office.calls.release(call);
  }

  /** Requests that are still on their way are refused. */
  shut(): void {
    this.#isShut = true;
  }

  #admit(call: Taken, values: unknown, slots: unknown): void {
    const { server, calls } = this.#office;
    if (server.waiting > 0 && calls.bytes + call.bytes > MAX_MEGABYTES * 2 ** 20)
      return this.#refuse(call, CODES.busy, busy(call.name, `${MAX_MEGABYTES} MB of calls`));
    calls.add(call);
    if (call.isKept) server.keep(call.id);
    try {
      server.accept(call.id, call.name, values, slots);
    } catch (error) {
      calls.settle(call);
      this.release(call);
      if (!(error instanceof LinkBusyError)) throw error;
      this.#refuse(call, CODES.busy, error);
    }
  }

  #refuse(call: Taken, code: number, error: Error): void {
    const { line, report } = this.#office;
    if (call.reply) line.tell(call.reply, writeError(call, code, brief(error)));
    else report(error);
  }
}
