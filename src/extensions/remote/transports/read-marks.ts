// A port does not tell how much of what it was given has been read. So the writer puts a numbered
// mark after each megabyte, and the reader notes the last that it has reached in shared memory,
// where even a writer that never yields can see it.
import { MEGABYTE } from '../../links/limits.js';
import { lastMessageIn } from '../../links/wire/messages.js';
import type { OwnReceiver, OwnTransport } from './traits.js';
import { endsAtUnread, unreadBytes } from './unread.js';

const NOTICE = 'callwire-read';

// What Node takes for each message in a port's queue.
const BYTES_A_MESSAGE = 200;

/** Ends a link between two threads when one leaves too much unread. A side that sends no counter is not watched. */
export function withReadMarks(inner: OwnTransport): OwnTransport {
  if (typeof SharedArrayBuffer !== 'function') return inner;
  let receiver: OwnReceiver | undefined;
  let ours: Int32Array | undefined;
  let theirs: Int32Array | undefined;
  let marks = 0;
  let unmarked = 0;

  function hearNotice(news: unknown): void {
    if (typeof news === 'number') return void (ours && Atomics.store(ours, 0, news));
    if (!(news instanceof SharedArrayBuffer) || news.byteLength !== 4) return;
    theirs = new Int32Array(news);
    marks = unmarked = 0;
  }

  function hear(data: unknown): void {
    if (Array.isArray(data) && data[0] === NOTICE) return hearNotice(data[1]);
    const type = lastMessageIn(data)?.[0];
    if (type === 'hello') theirs = undefined;
    if (type === 'hello' || type === 'welcome') {
      ours = new Int32Array(new SharedArrayBuffer(4));
      inner.send([NOTICE, ours.buffer], []);
    }
    receiver?.message(data);
  }

  return {
    ...inner,
    open(given, scope) {
      receiver = given;
      theirs = undefined;
      inner.open({ message: hear, closed: given.closed }, scope);
    },
    send(data, transfer) {
      const bytes = theirs ? unreadBytes(data, BYTES_A_MESSAGE) : 0;
      // The last mark may be only just behind a reader that is keeping up, so it is not held against a low limit.
      if (
        theirs &&
        bytes > 0 &&
        endsAtUnread(receiver, (marks - Atomics.load(theirs, 0) - 1) * MEGABYTE)
      )
        return;
      inner.send(data, transfer);
      unmarked += bytes;
      if (unmarked < MEGABYTE) return;
      marks += Math.floor(unmarked / MEGABYTE);
      unmarked %= MEGABYTE;
      inner.send([NOTICE, marks], []);
    },
  };
}
