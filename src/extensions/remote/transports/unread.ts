// A host queues what the other side has not read, without limit. Only events and callbacks count
// here: every other message stands for a call, and its caller knows of that.
import { MAX_UNREAD_MEGABYTES, MEGABYTE, Overflow } from '../limits.js';
import { lastMessageIn } from '../wire/messages.js';
import { weigh } from '../wire/weigh.js';

export const MAX_UNREAD_BYTES = MAX_UNREAD_MEGABYTES * MEGABYTE;

/** About what a host takes to queue `data`, or 0 if that does not count. */
export function unreadBytes(data: unknown, overhead: number): number {
  const message = lastMessageIn(data);
  if (message?.[0] === 'event') return overhead + weigh(message[2]);
  return message?.[0] === 'callback' ? overhead + weigh(message[3]) : 0;
}

export function tooManyUnread(): Overflow {
  return new Overflow(
    `More than ${MAX_UNREAD_MEGABYTES} MB of events and callbacks were sent and not read. Send fewer, or read them sooner.`,
  );
}
