// The messages of protocol version 1. Later releases must go on speaking it.
import { describe } from '../../../support/errors/describe.js';
import type { Thrown } from './thrown.js';

/** What a transport carries is an array of this, and then one or more messages. */
export const TAG = 'callwire';

export const VERSIONS: readonly number[] = [1];

export type WireName = string | number;

/** Which events a listener wants: one name, a list of names, a pattern, or with neither, all. */
export interface Interest {
  readonly name?: WireName;
  readonly match?: string | readonly WireName[];
}

type SlotKind = 'function' | 'signal' | 'error' | 'buffer' | 'undefined';

/** `detail` is the error, or the reason of a signal that has aborted already. */
export type Slot = [index: number, key: string | number | null, kind: SlotKind, detail?: Thrown];

type Values = [values: unknown[], slots?: Slot[]];

export type Message =
  // `probe` is NaN, which arrives as null over a transport that speaks JSON.
  | [type: 'hello', versions: readonly number[], session: string, probe: number | null]
  | [
      type: 'welcome',
      versions: readonly number[],
      session: string,
      probe: number | null,
      answers: string,
    ]
  | [type: 'call', id: number, name: WireName, ...Values]
  | [type: 'result', id: number, value?: unknown, slots?: Slot[]]
  | [type: 'error', id: number, error: Thrown]
  | [type: 'callback', id: number, standIn: number, ...Values]
  | [type: 'abort', id: number, standIn: number, reason: Thrown]
  | [type: 'cancel', id: number, reason: Thrown]
  | [type: 'keep', id: number]
  | [type: 'release', id: number]
  | [type: 'listen', id: number, interest: Interest]
  | [type: 'unlisten', id: number]
  | [type: 'event', name: WireName, ...Values]
  | [type: 'closing']
  | [type: 'close', cause: Thrown, isFailure?: true];

type Test = (field: unknown) => boolean;

const isId: Test = Number.isSafeInteger;
const isString: Test = (field) => typeof field === 'string';
const isVersions: Test = (field) => Array.isArray(field) && field.length < 100 && field.every(isId);
const isRecord: Test = (field) => typeof field === 'object' && field !== null;

export function isWireName(field: unknown): field is WireName {
  return typeof field === 'string' || Number.isFinite(field);
}

// The fields that say whom a message is for. What it carries is checked where that is unpacked, so
// that a fault there can fail the one call.
const ADDRESS = new Map<unknown, Test[]>(
  Object.entries({
    hello: [isVersions, isString],
    welcome: [isVersions, isString],
    call: [isId],
    result: [isId],
    error: [isId],
    callback: [isId, isId],
    abort: [isId, isId],
    cancel: [isId],
    keep: [isId],
    release: [isId],
    listen: [isId, isRecord],
    unlisten: [isId],
    event: [isWireName],
    closing: [],
    close: [],
  } satisfies Record<Message[0], Test[]>),
);

export function checkMessage(message: unknown): asserts message is Message {
  if (!Array.isArray(message)) throw malformed(`${describe(message)} is no message`);
  const tests = ADDRESS.get(message[0]);
  if (!tests) throw malformed(`${describe(message[0])} is no type of message`);
  for (let index = 0; index < tests.length; index++) {
    if (!tests[index]?.(message[index + 1]))
      throw malformed(`field ${index + 1} of a "${message[0]}" is wrong`);
  }
}

/** The last message in what a transport carries, unchecked. A greeting and a goodbye travel alone. */
export function lastMessageIn(data: unknown): Message | undefined {
  // Not by index: arrays that arrive are holey to V8, which would make those that leave holey too, and slow to clone.
  const last: unknown = Array.isArray(data) && data.at(0) === TAG && data.at(-1);
  return Array.isArray(last) ? (last as Message) : undefined;
}

export function malformed(fault: string): TypeError {
  return new TypeError(`The other side of a link sent a malformed message: ${fault}.`);
}
