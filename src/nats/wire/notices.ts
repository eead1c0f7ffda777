// The notifications by which links and servers keep each other informed.
import { describe } from '../../errors/describe';
import { malformed } from '../../remote/wire/messages';
import type { Thrown } from '../../remote/wire/thrown';
import { checkVersion, parse, write } from './json-rpc';
import { isLinkAddress, type Origin } from './subjects';

interface Params {
  'rpc.cancel': Origin & { reason: Thrown };
  'rpc.abort': Origin & { index: number; reason: Thrown };
  'rpc.release': Origin;
  'rpc.close': { link: string };
  'rpc.ping': { link: string; upTo: number };
  'rpc.held': { server: string; ids: number[]; upTo?: number | undefined };
  'rpc.joined': { server: string };
}

export type Notice = {
  [Method in keyof Params]: { method: Method; params: Params[Method] };
}[keyof Params];

type Test = (field: unknown) => boolean;

const link: Test = isLinkAddress;
const id: Test = Number.isSafeInteger;
const server: Test = (field) => typeof field === 'string';

const TESTS: Record<keyof Params, Record<string, Test>> = {
  'rpc.cancel': { link, id },
  'rpc.abort': { link, id, index: id },
  'rpc.release': { link, id },
  'rpc.close': { link },
  'rpc.ping': { link, upTo: id },
  'rpc.held': {
    server,
    ids: (field) => Array.isArray(field) && field.every(id),
    upTo: (field) => field === undefined || id(field),
  },
  'rpc.joined': { server },
};

export function writeNotice<Method extends keyof Params>(
  method: Method,
  params: Params[Method],
): string {
  return write({ method, params });
}

/** Undefined for a method that only a later release knows. */
export function readNotice(text: string): Notice | undefined {
  const envelope = parse(text);
  checkVersion(envelope);
  const { method, params } = envelope;
  if (typeof method !== 'string' || !Object.hasOwn(TESTS, method)) return undefined;
  for (const [key, test] of Object.entries(TESTS[method as keyof Params])) {
    if (!test(Object(params)[key])) throw malformed(`the ${key} of ${describe(method)} is wrong`);
  }
  return envelope as Notice;
}
