// The envelope of every message: JSON-RPC 2.0.
import { respell } from '../../../core/dispatch/routing/names.js';
import { describe } from '../../../support/errors/describe.js';
import { isWireName, malformed, type WireName } from '../../links/wire/messages.js';
import type { Codec } from '../types.js';
import { type Extras, type Sealed, unseal } from './load.js';
import { type RequestId, writeId } from './request-id.js';
import { lastToken, toToken } from './subjects.js';

export const CODES = {
  parseError: -32700,
  invalidRequest: -32600,
  methodNotFound: -32601,
  invalidParams: -32602,
  internalError: -32603,
  commandFailed: -32000,
  busy: -32001,
  notRun: -32002,
  outcomeUnknown: -32003,
} as const;

/** A message as it came. Nothing in it is trusted. */
export type Envelope = Partial<
  Record<'jsonrpc' | 'id' | 'method' | 'params' | 'result' | 'error', unknown>
> & { readonly callwire?: Extras };

export function write(
  { id, method, params, result, error }: Envelope & { id?: RequestId | undefined },
  extras?: Extras,
): string {
  const members = JSON.stringify({ method, params, result, error, callwire: extras }).slice(1);
  return `{"jsonrpc":"2.0",${id === undefined ? '' : `"id":${writeId(id)},`}${members}`;
}

/** With no `id` it is a notification. */
export function writeRequest(name: WireName, { load, extras }: Sealed, id?: number): string {
  return write(
    { id, method: String(name), params: load },
    typeof name === 'number' ? { ...extras, number: true } : extras,
  );
}

/** Apart from a codec's SyntaxError, as it has a code of its own. */
export class NotJsonError extends SyntaxError {}

export function parse(text: string): Envelope {
  try {
    // What is no object then has no members, and is refused for that.
    return Object(JSON.parse(text)) as Envelope;
  } catch (cause) {
    throw new NotJsonError(malformed('it is not JSON').message, { cause });
  }
}

export function checkVersion(envelope: Envelope): void {
  if (Array.isArray(envelope))
    throw malformed('it is a batch, and each call needs its own subject');
  if (envelope.jsonrpc !== '2.0') throw malformed('its "jsonrpc" is not "2.0"');
}

/** A JetStream stream that stores a request says so on its reply subject. That is no answer. */
export function isStreamAck(envelope: Envelope): boolean {
  return envelope.jsonrpc === undefined && 'stream' in envelope;
}

/** The broker grants permissions by subject, so the method may say nothing else. */
export function nameOf({ method, callwire }: Envelope, subject: string): WireName {
  if (typeof method !== 'string') throw malformed('its "method" is no string');
  if (toToken(method) !== lastToken(subject))
    throw malformed(`its method ${describe(method)} is not the name in ${describe(subject)}`);
  if (!callwire?.number) return method;
  const number = respell(method);
  if (isWireName(number)) return number;
  throw malformed(`its method ${describe(method)} is no number`);
}

/** Params by name are one argument. */
export function argumentsOf(
  { params = [], callwire }: Envelope,
  codec: Codec | undefined,
): [values: unknown, slots?: unknown] {
  if (typeof params !== 'object' || params === null)
    throw malformed('its "params" is no array or object');
  return unseal({ load: Array.isArray(params) ? params : [params], extras: callwire }, codec);
}
