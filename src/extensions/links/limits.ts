// What the other side of a link can make this one hold. docs/remote.md states each.
import { checkLimit, checkObject } from '../../support/arguments/checks.js';
import { describe } from '../../support/errors/describe.js';
import { list } from '../../support/errors/list.js';

export const MEGABYTE = 2 ** 20;

/** How much the other side of a link can make this one hold. */
export interface LinkLimits {
  /** The calls that wait to be served. The default is 10,000. */
  waitingCalls?: number | undefined;
  /** The memory that those take. The default is 128 MB. */
  waitingBytes?: number | undefined;
  /** The callbacks and signals that scopes keep. The default is 50,000. */
  kept?: number | undefined;
  /** The names and patterns that are listened to. The default is 50,000. */
  names?: number | undefined;
  /** What waits for the other side to read it. The default is 64 MB on a socket, and 256 MB for a thread or a process. */
  unsentBytes?: number | undefined;
}

/** All the limits, but for one whose default is up to the transport. */
export type Limits = Readonly<
  Record<Exclude<keyof LinkLimits, 'unsentBytes'>, number> & Pick<LinkLimits, 'unsentBytes'>
>;

const DEFAULTS: Limits = {
  waitingCalls: 10_000,
  waitingBytes: 128 * MEGABYTE,
  kept: 50_000,
  names: 50_000,
  unsentBytes: undefined,
};

export const LIMIT_NAMES = /* @__PURE__ */ Object.keys(DEFAULTS);

/** The default of `unsentBytes` on a WebSocket or a connection to NATS. */
export const MAX_SOCKET_BYTES = 64 * MEGABYTE;

/** The same, for events and callbacks that a thread or a process has not read. */
export const MAX_UNREAD_BYTES = 256 * MEGABYTE;

/** Hosts write deeper objects than they can read: Chromium's workers give up near 1,300, and Node 20 near 1,900. */
export const MAX_DEPTH = 1000;

/** The other side has passed a limit for which no single call can be refused, so the link ends. */
export class Overflow extends RangeError {}

/** Checks the `limits` option, and fills in the defaults. */
export function toLimits(given: LinkLimits = {}): Limits {
  checkObject('limits', given);
  const set = Object.entries(given).filter(([, limit]) => limit !== undefined);
  for (const [name, limit] of set) {
    // A misspelt limit would leave a server open.
    if (!Object.hasOwn(DEFAULTS, name)) {
      throw new TypeError(`limits has no ${describe(name)}. It takes ${list(LIMIT_NAMES)}.`);
    }
    checkLimit(`limits.${name}`, limit);
  }
  return { ...DEFAULTS, ...Object.fromEntries(set) };
}

/** A limit on size, for a message. */
export function sizeInWords(bytes: number): string {
  return bytes % MEGABYTE === 0 ? `${bytes / MEGABYTE} MB` : `${bytes} bytes`;
}
