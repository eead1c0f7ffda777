// A host queues what the other side has not read, without limit. Only events and callbacks count
// here: every other message stands for a call, and its caller knows of that.
import { MAX_UNREAD_BYTES, Overflow, sizeInWords } from '../../links/limits.js';
import { lastMessageIn } from '../../links/wire/messages.js';
import { weigh } from '../../links/wire/weigh.js';
import type { OwnReceiver } from './traits.js';

/** About what a host takes to queue `data`, or 0 if that does not count. */
export function unreadBytes(data: unknown, overhead: number): number {
  const message = lastMessageIn(data);
  if (message?.[0] === 'event') return overhead + weigh(message[2]);
  return message?.[0] === 'callback' ? overhead + weigh(message[3]) : 0;
}

/** Ends the link if `bytes` is more than it may leave unread, and returns whether it did. */
export function endsAtUnread(receiver: OwnReceiver | undefined, bytes: number): boolean {
  const limit = receiver?.maxUnsentBytes ?? MAX_UNREAD_BYTES;
  if (bytes <= limit) return false;
  const why = `More than ${sizeInWords(limit)} of events and callbacks were sent and not read. Send fewer, or read them sooner.`;
  receiver?.closed(new Overflow(why), 'overflow');
  return true;
}
