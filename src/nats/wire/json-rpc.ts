// The envelope of every message: JSON-RPC 2.0.
import { respell } from '../../dispatch/routing/names';
import { describe } from '../../errors/describe';
import { isWireName, malformed, type WireName } from '../../remote/wire/messages';
import type { Codec } from '../types';
import { type Extras, type Sealed, unseal } from './load';
import { lastToken, toToken } from './subjects';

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

// An id is sent back, and must leave room for the answer.
const MAX_ID = 256;

export type RequestId = string | number | null;

/** A message as it came. Nothing in it is trusted. */
export type Envelope = Partial<
  Record<'jsonrpc' | 'id' | 'method' | 'params' | 'result' | 'error', unknown>
> & { readonly callwire?: Extras };

export function write({ id, method, params, result, error }: Envelope, extras?: Extras): string {
  return JSON.stringify({ jsonrpc: '2.0', id, method, params, result, error, callwire: extras });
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

/** Undefined for a notification. */
export function idOf({ id }: Envelope): RequestId | undefined {
  const isId = typeof id === 'string' ? id.length <= MAX_ID : id === null || Number.isFinite(id);
  if (isId || id === undefined) return id as RequestId | undefined;
  throw malformed(`its "id" is no number, nor a string of at most ${MAX_ID} characters`);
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
