import { now } from '../../../support/host/host.js';
import type { CallServer, Around } from '../../links/calls/call-server.js';
import { busy } from '../../links/calls/waiting-calls.js';
import { brief } from '../../links/side/outbox.js';
import { LinkBusyError } from '../../links/errors.js';
import { MEGABYTE, sizeInWords } from '../../links/limits.js';
import { closedBy, type Side } from '../../links/side/side.js';
import { malformed, type Message } from '../../links/wire/messages.js';
import { decodeThrown, type Thrown } from '../../links/wire/thrown.js';
import type { Broker, Sending } from '../connection/broker.js';
import type { NatsMessage } from '../connection/client.js';
import type { Codec, NatsServiceOptions } from '../types.js';
import { notRun, outcomeUnknown } from '../wire/failures.js';
import { LINK_HEADER, readHeaders } from '../wire/headers.js';
import { argumentsOf, checkVersion, CODES, nameOf, NotJsonError, parse } from '../wire/json-rpc.js';
import { idOf } from '../wire/request-id.js';
import {
  type Requester,
  classify,
  messageOf,
  writeCallback,
  writeError,
  writeResult,
} from '../wire/responses.js';
import { checkReply, isLinkAddress, isRewritten, type Origin, originOf } from '../wire/subjects.js';
import type { Discovery } from './discovery.js';
import type { TakenCall, TakenCalls } from './taken-calls.js';

// The most bytes of requests that a server holds, running or waiting. `limits.waitingBytes` also bounds
// what the waiting ones take on the heap.
const MAX_REQUEST_BYTES = 64 * MEGABYTE;

type Answer = Extract<Message, ['result' | 'error' | 'callback', ...unknown[]]>;

/** What a RequestHandler works with. */
interface Parts {
  readonly broker: Broker;
  readonly server: CallServer;
  readonly calls: TakenCalls;
  readonly codec: Codec | undefined;
  readonly around: NatsServiceOptions['around'];
  readonly discovery: Discovery | undefined;
  readonly side: Pick<Side, 'report' | 'faults' | 'limits'>;
}

/** Takes JSON-RPC requests for a server, and sends its answers back to where each came from. */
export class RequestHandler {
  readonly #parts: Parts;
  #isShut = false;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** It throws for a malformed request, having answered it if it can. */
  take(request: NatsMessage): void {
    const { calls, codec, discovery } = this.#parts;
    const { reply } = request;
    checkReply(reply);
    const isImported = isRewritten(reply);
    let requester: Requester = {
      requestId: null,
      codec: undefined,
      origin: originOf(reply),
      isImported,
    };
    // An answer would be taken for that of the first call.
    if (requester.origin) this.#checkIsNew(requester.origin);

    try {
      const text = request.string();
      const envelope = parse(text);
      const requestId = idOf(envelope.id, text) ?? null;
      const origin = isImported ? statedOrigin(request, requestId) : requester.origin;
      requester = { requestId, codec: undefined, origin, isImported };
      if (isImported && origin) this.#checkIsNew(origin);
      checkVersion(envelope);
      const name = nameOf(envelope, request.subject);
      const [values, slots] = argumentsOf(envelope, codec);
      const isRequest = envelope.id !== undefined && reply !== '';
      const call: TakenCall = {
        id: calls.nextId(),
        name,
        reply: isRequest ? reply : '',
        requestId,
        codec: envelope.callwire?.codec ? codec : undefined,
        origin: isRequest ? origin : undefined,
        isImported,
        bytes: request.data.length,
        takenAt: discovery ? now() : 0,
        isUnderWay: true,
        isKept: isRequest && origin !== undefined && envelope.callwire?.keep === true,
        hasReturned: false,
      };
      if (this.#isShut) this.#turnAway(call, CODES.notRun, notRun(name, 'its server has stopped'));
      else this.#admit(call, values, slots, this.#wrapperFor(request));
    } catch (error) {
      const code = error instanceof NotJsonError ? CODES.parseError : CODES.invalidRequest;
      if (reply) this.#parts.broker.tell(reply, ...this.#failure(requester, code, brief(error)));
      throw error;
    }
  }

  /** Throws if it cannot be sent. */
  answer(message: Answer): void {
    const { calls, broker } = this.#parts;
    const call = calls.get(message[1]);
    if (!call) return;
    if (message[0] === 'error') return this.#answerError(call, message[2]);
    const { reply, origin } = call;
    if (message[0] === 'callback') {
      if (broker.backlog.isFull)
        throw new RangeError(`The link is behind, as ${broker.backlog.fault}.`);
      if (reply) broker.publish(reply, writeCallback(call, message), { calls: origin?.id });
      return;
    }
    // If this throws, the error that says so comes next.
    call.hasReturned = true;
    if (reply) {
      const text = writeResult(call, message[2], message[3]);
      // In a batch, only its id says which call a result is for. A broker keeps a rewritten subject until it is used.
      if (origin && origin.id === call.requestId && !call.isImported)
        broker.publishResult(origin.link, origin.id, reply, text);
      else broker.publish(reply, text, { calls: origin?.id });
    }
  }

  /** A call has been answered, or its caller has given up. */
  settle(call: TakenCall): void {
    const { calls, discovery, server } = this.#parts;
    if (call.isUnderWay) discovery?.count(call.name, call.takenAt, call.failure);
    calls.settle(call);
    // One that never reached its handler is not kept after all, and so counts towards no limit.
    if (call.isKept && !server.isKept(call.id)) calls.release(call);
  }

  /** Fails those that are under way, aborts their signals, and ends their callbacks. */
  giveUp(calls: TakenCall[], why: string): void {
    const { server } = this.#parts;
    const reason = brief(closedBy(new Error(`The call was given up, as ${why}.`)));
    for (const call of calls) {
      if (server.isWaiting(call.id)) this.#refuse(call, CODES.notRun, notRun(call.name, why));
      else if (call.isUnderWay && call.reply)
        this.#refuse(call, CODES.outcomeUnknown, outcomeUnknown(call.name, why));
      server.cancel(call.id, reason);
      this.release(call);
    }
  }

  release(call: TakenCall): void {
    this.#parts.server.release(call.id);
    this.#parts.calls.release(call);
  }

  /** Requests that are still on their way are refused. */
  shut(): void {
    this.#isShut = true;
  }

  #checkIsNew(origin: Origin): void {
    if (this.#parts.calls.find(origin)) throw malformed(`call ${origin.id} is under way already`);
  }

  #wrapperFor(request: NatsMessage): Around | undefined {
    const { around } = this.#parts;
    if (!around) return undefined;
    const headers = readHeaders(request.headers);
    return { values: headers, run: (name, next) => around({ name, headers }, next) };
  }

  #admit(call: TakenCall, values: unknown, slots: unknown, wrapper: Around | undefined): void {
    const { server, calls, side } = this.#parts;
    const room = Math.max(MAX_REQUEST_BYTES, side.limits.waitingBytes / 2);
    if (server.waiting > 0 && calls.bytes + call.bytes > room)
      return this.#turnAway(
        call,
        CODES.busy,
        new LinkBusyError(busy(call.name, `${sizeInWords(room)} of calls`)),
      );
    calls.add(call);
    try {
      if (call.isKept) server.keep(call.id);
      const refusal = server.accept(call.id, call.name, values, slots, wrapper);
      if (refusal) throw new LinkBusyError(refusal);
      calls.fileByLink(call);
    } catch (error) {
      call.failure = messageOf(brief(error));
      this.settle(call);
      this.release(call);
      if (!(error instanceof LinkBusyError)) throw error;
      this.#refuse(call, CODES.busy, error);
    }
  }

  #answerError(call: TakenCall, error: Thrown): void {
    const { broker, side } = this.#parts;
    const [code, thrown] = classify(String(call.name), error);
    call.failure = messageOf(thrown);
    if (call.reply) {
      broker.publish(
        call.reply,
        ...this.#failure(call, call.hasReturned ? CODES.internalError : code, thrown),
      );
    } else if (code === CODES.commandFailed) side.report(decodeThrown(error));
    else side.faults.add(decodeThrown(error));
  }

  /** Refuses a call that was never taken, and so will not be settled. */
  #turnAway(call: TakenCall, code: number, error: Error): void {
    this.#refuse(call, code, error);
    this.#parts.discovery?.count(call.name, call.takenAt, error.message);
  }

  #refuse(call: TakenCall, code: number, error: Error): void {
    call.failure = error.message;
    if (call.reply) this.#parts.broker.tell(call.reply, ...this.#failure(call, code, brief(error)));
    else this.#parts.side.faults.add(error);
  }

  #failure(requester: Requester, code: number, thrown: Thrown): [text: string, sending: Sending] {
    const headers = this.#parts.discovery?.errorHeaders(code, messageOf(thrown));
    return [writeError(requester, code, thrown), { headers, calls: requester.origin?.id }];
  }
}

/** Behind an import, a link gives its address in a header. */
function statedOrigin({ headers }: NatsMessage, id: unknown): Origin | undefined {
  const link = headers?.get(LINK_HEADER);
  return isLinkAddress(link) && Number.isSafeInteger(id) ? { link, id: id as number } : undefined;
}
