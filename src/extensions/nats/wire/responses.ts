// What a server sends to a call's reply subject: callbacks, and then one result or error.
import { brief } from '../../links/side/outbox.js';
import { RemoteError } from '../../links/errors.js';
import { checkDepth } from '../../links/wire/clone.js';
import { malformed, type Message, type Slot } from '../../links/wire/messages.js';
import { decodeThrown, type Thrown } from '../../links/wire/thrown.js';
import type { Codec } from '../types.js';
import type { ReceivedHeaders } from './headers.js';
import { argumentsOf, checkVersion, CODES, type Envelope, parse, write } from './json-rpc.js';
import { canTravel, type Extras, fitToSend, seal, unseal } from './load.js';
import type { RequestId } from './request-id.js';
import type { Origin } from './subjects.js';

/** Who is answered. A server answers in kind, so a caller without a codec gets plain JSON. */
export interface Requester {
  readonly requestId: RequestId | undefined;
  readonly codec: Codec | undefined;
  /** Only a link has one. Others get no extension that they can do without. */
  readonly origin: Origin | undefined;
  /** It came through a service import, so it may be a link though it has no origin. */
  readonly isImported: boolean;
}

export type Response =
  | { readonly type: 'result'; readonly value: unknown; readonly slots: unknown }
  | { readonly type: 'error'; readonly error: unknown }
  | {
      readonly type: 'callback';
      readonly index: number;
      readonly values: unknown;
      readonly slots: unknown;
    };

type ErrorObject = Partial<Record<'code' | 'message' | 'data', unknown>>;

const VOID: Slot[] = [[0, null, 'undefined']];

export function writeResult(
  requester: Requester,
  value: unknown,
  slots: Slot[] | undefined,
): string {
  const { load, extras } =
    value === undefined
      ? { load: null, extras: mayBeLink(requester) ? { slots: VOID } : undefined }
      : seal('result', value, slots, requester.codec);
  return write({ id: requester.requestId, result: load }, marked(extras, requester));
}

export function writeError(requester: Requester, code: number, thrown: Thrown): string {
  const { requestId, codec } = requester;
  const fit = fitToSend(thrown, codec);
  // The codec is used only if JSON will not do, so that an error can be sent even when the codec is what failed.
  const { load, extras } = seal('thrown', fit, undefined, canTravel(fit) ? undefined : codec);
  const error = { code, message: messageOf(thrown), data: load };
  // A `callwire` member in the response, even an empty one, tells a link that `data` is what was thrown.
  const member = extras ?? (mayBeLink(requester) ? {} : undefined);
  return write({ id: requestId ?? null, error }, marked(member, requester));
}

export function messageOf({ message, value }: Thrown): string {
  return message ?? (brief(value).message as string);
}

function mayBeLink({ origin, isImported }: Requester): boolean {
  return origin !== undefined || isImported;
}

/** Tells a link to go on sending its address. */
function marked(extras: Extras | undefined, { isImported }: Requester): Extras | undefined {
  return isImported ? { ...extras, rewritten: true } : extras;
}

export function writeCallback(
  { codec }: Requester,
  [, , callback, values, slots]: Extract<Message, ['callback', ...unknown[]]>,
): string {
  const { load, extras } = seal('args', values, slots, codec);
  return write({ method: 'rpc.callback', params: load }, { ...extras, callback });
}

/** The code for what the command `name` threw, and what to say of it. */
export function classify(name: string, thrown: Thrown): [code: number, thrown: Thrown] {
  // A handler that runs another command may throw that one's error.
  const isOwn = thrown.fields?.command === name;
  if (isOwn && thrown.class === 'UnknownCommandError') return [CODES.methodNotFound, thrown];
  if (isOwn && thrown.class === 'InvalidArgumentsError') return [CODES.invalidParams, thrown];
  if (thrown.class !== 'UnreachableError' && thrown.class !== 'LinkBusyError')
    return [CODES.commandFailed, thrown];
  // Those two classes would tell the caller that its call has not run. It has, so the error is wrapped.
  const message = `The command ran, and a call that it made failed: ${thrown.message}`;
  return [CODES.commandFailed, { class: 'Error', name: 'Error', message, cause: thrown }];
}

/** Undefined for a notification that only a later release knows. */
export function readResponse(
  envelope: Envelope,
  id: number,
  codec: Codec | undefined,
): Response | undefined {
  checkVersion(envelope);
  const { method, result, error, callwire: extras } = envelope;
  if (method !== undefined) {
    if (method !== 'rpc.callback') return undefined;
    const index = extras?.callback;
    if (typeof index !== 'number') throw malformed('a callback has no number');
    const [values, slots] = argumentsOf(envelope, codec);
    return { type: 'callback', index, values, slots };
  }
  // A server that could not read the request does not know its id.
  if (envelope.id !== id && !(error && envelope.id === null))
    throw malformed('it is the answer to another call');
  if (error) {
    const { data } = error as ErrorObject;
    const thrown = extras ? decodeThrown(unseal({ load: data, extras }, codec)[0]) : foreign(error);
    return { type: 'error', error: thrown };
  }
  if (result === undefined) throw malformed('it has no "result" and no "error"');
  const [value, slots] = unseal({ load: result, extras }, codec);
  return { type: 'result', value, slots };
}

/** The error of a server that knows only JSON-RPC. */
function foreign({ code, message, data }: ErrorObject): RemoteError {
  const text = typeof message === 'string' ? message : 'The server failed, and gave no message.';
  checkDepth([code, data]);
  return Object.assign(new RemoteError(text, data === undefined ? {} : { cause: data }), { code });
}

/** The error of a server that knows only the services API, which puts it in two headers. */
export function serviceError(reply: {
  readonly headers?: ReceivedHeaders | undefined;
  string(): string;
}): RemoteError | undefined {
  const message = reply.headers?.get('Nats-Service-Error');
  const code = reply.headers?.get('Nats-Service-Error-Code');
  if (!message && !code) return undefined;
  const body = reply.string();
  if (isErrorResponse(body)) return undefined;
  return foreign({
    code: Number(code) || code || undefined,
    message: message || undefined,
    data: body || undefined,
  });
}

function isErrorResponse(body: string): boolean {
  try {
    const { jsonrpc, error } = parse(body);
    return jsonrpc === '2.0' && !!error;
  } catch {
    return false;
  }
}
