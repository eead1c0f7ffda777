// What the other side of a link can make this one hold. docs/remote.md states each.

/** The unit of `weigh`, and of every limit on size. */
export const MEGABYTE = 2 ** 20;

export const MAX_WAITING_CALLS = 10_000;
export const MAX_WAITING_MEGABYTES = 128;

/** The functions and signals of the calls that have a scope. */
export const MAX_KEPT = 50_000;

/** The names and patterns that are listened to. */
export const MAX_INTERESTS = 50_000;

/** Events and callbacks that have been sent to a thread or a process, and that it has not read. */
export const MAX_UNREAD_MEGABYTES = 256;

export const MAX_SOCKET_MEGABYTES = 64;

/** Hosts write deeper objects than they can read: Chromium's workers give up near 1,300, and Node 20 near 1,900. */
export const MAX_DEPTH = 1000;

/** The other side has passed a limit for which no single call can be refused, so the link ends. */
export class Overflow extends RangeError {}
