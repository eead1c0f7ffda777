// The notifications by which links and servers keep each other informed.
import { describe } from '../../../support/errors/describe.js';
import { malformed } from '../../links/wire/messages.js';
import type { Thrown } from '../../links/wire/thrown.js';
import { checkVersion, isStreamAck, parse, write } from './json-rpc.js';
import { isLinkAddress, type Origin } from './subjects.js';

export interface Ping {
  link: string;
  upTo: number;
}

export interface Held {
  server: string;
  ids: number[];
  kept?: number[] | undefined;
  upTo?: number | undefined;
  rewritten?: true | undefined;
}

interface Params {
  'rpc.cancel': Origin & { reason: Thrown };
  'rpc.abort': Origin & { index: number; reason: Thrown };
  'rpc.release': Origin;
  'rpc.close': { link: string };
  'rpc.ping': Ping;
  'rpc.held': Held;
  'rpc.joined': { server: string };
  'rpc.left': { server: string; broker: string | undefined };
  'rpc.refused': { fingerprint: string; ids: readonly number[] };
}

export type Notice = {
  [Method in keyof Params]: { method: Method; params: Params[Method] };
}[keyof Params];

type Test = (field: unknown) => boolean;

const link: Test = isLinkAddress;
const id: Test = Number.isSafeInteger;
const text: Test = (field) => typeof field === 'string';
const ids: Test = (field) => Array.isArray(field) && field.every(id);
const optional =
  (test: Test): Test =>
  (field) =>
    field === undefined || test(field);

const TESTS: Record<keyof Params, Record<string, Test>> = {
  'rpc.cancel': { link, id },
  'rpc.abort': { link, id, index: id },
  'rpc.release': { link, id },
  'rpc.close': { link },
  'rpc.ping': { link, upTo: id },
  'rpc.held': { server: text, ids, kept: optional(ids), upTo: optional(id) },
  'rpc.joined': { server: text },
  'rpc.left': { server: text },
  'rpc.refused': { fingerprint: text, ids },
};

export function writeNotice<Method extends keyof Params>(
  method: Method,
  params: Params[Method],
): string {
  return write({ method, params });
}

/** Undefined for a method that only a later release knows, and for a stream's acknowledgement. */
export function readNotice(body: string): Notice | undefined {
  const envelope = parse(body);
  if (isStreamAck(envelope)) return undefined;
  checkVersion(envelope);
  const { method, params } = envelope;
  if (typeof method !== 'string' || !Object.hasOwn(TESTS, method)) return undefined;
  for (const [key, test] of Object.entries(TESTS[method as keyof Params])) {
    if (!test(Object(params)[key])) throw malformed(`the ${key} of ${describe(method)} is wrong`);
  }
  return envelope as Notice;
}
