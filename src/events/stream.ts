import type { Entry } from '../core/dispatch/list/entry.js';
import { ASYNC_DISPOSE } from '../core/lifetime/symbols.js';
import { checkLimit, checkObject, refuse } from '../support/arguments/checks.js';
import { Queue } from '../support/collections/queue.js';
import { asyncIterable } from '../support/host/async-iterator.js';
import { StreamOverflowError } from './errors.js';
import { BusyReaders } from './stream-readers.js';
import type { StreamOptions } from './types.js';
import { type Reader, type Subscribe, waitFor } from './waiting.js';

/** Buffers emits from this moment, for `for await`. */
export function stream<Args extends unknown[]>(
  subscribe: Subscribe,
  options: StreamOptions<Args> = {},
): AsyncIterableIterator<Args> {
  type Read = IteratorResult<Args>;
  checkObject('options', options);
  const { limit = 10_000, overflow = 'throw' } = options;
  checkLimit('limit', limit);
  if (overflow !== 'throw' && overflow !== 'drop-oldest') {
    refuse('overflow', '"throw" or "drop-oldest"', overflow);
  }

  // At most one of these holds anything: emits wait for reads, or reads for emits.
  const unread = new Queue<Args>();
  const readers = new Queue<(read: Read | Promise<Read>) => void>();
  const busy = new BusyReaders();
  let failure: { error: unknown } | undefined;

  function onEmit(args: Args, entry: Entry): void {
    const reader = readers.take();
    if (reader) return reader(handOver(args));
    if (unread.size < limit) return unread.add(args);
    if (overflow === 'throw') {
      failure = { error: new StreamOverflowError(`More than ${limit} emits are unread.`) };
      return entry.end();
    }
    unread.take();
    unread.add(args);
  }

  function handOver(value: Args): Read {
    busy.add();
    return { done: false, value };
  }

  // An abort cuts in at once; any other end comes after what was buffered.
  const onEnd: Reader<Args>['onEnd'] = (cause) => {
    failure = cause ?? failure;
    if (cause?.isAbort) unread.clear();
    while (readers.size > 0) readers.take()?.(readEnd());
  };

  /** One read gets the failure, and those after it find the stream done. */
  async function readEnd(): Promise<Read> {
    const last = failure;
    failure = undefined;
    if (last) throw last.error;
    return { done: true, value: undefined };
  }

  async function close(value?: unknown): Promise<Read> {
    unread.clear();
    busy.clear();
    failure = undefined;
    entry.end();
    return { done: true, value: await value };
  }

  const entry = waitFor(subscribe, options, { label: 'stream', onEmit, onEnd });

  const iterator: AsyncIterator<Args> & { [ASYNC_DISPOSE](): unknown } = {
    next() {
      busy.remove();
      const value = unread.take();
      if (value) return Promise.resolve(handOver(value));
      return entry.ownFn ? new Promise((resolve) => readers.add(resolve)) : readEnd();
    },
    return: close,
    throw: (error) => close().then(() => Promise.reject(error)),
    [ASYNC_DISPOSE]: () => close(),
  };
  busy.workFor(entry, iterator);
  const iterable: AsyncIterableIterator<Args> = asyncIterable(iterator, () => iterable);
  return iterable;
}
