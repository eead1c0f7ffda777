import { getEventListeners } from 'node:events';
import { describe, expect, it } from 'vitest';
import { ClearedError, Scope, StreamOverflowError } from '../../src';
import { emitters } from '../harness/emitters';
import { expectRefusal, throwing } from '../harness/helpers';

async function drain(stream) {
  const seen = [];
  try {
    for await (const [value] of stream) seen.push(value);
  } catch (error) {
    seen.push(error);
  }
  return seen;
}

describe.each(Object.entries(emitters))('%s', (_, create) => {
  describe('next', () => {
    it('resolves with the next arguments, and detaches from both sides at once', async () => {
      const { next, emit, count } = create();
      const controller = new AbortController();
      const promise = next({ signal: controller.signal });
      emit(1, 2);
      expect([count(), getEventListeners(controller.signal, 'abort')]).toEqual([0, []]);
      emit(3);
      controller.abort();
      expect(await promise).toEqual([1, 2]);
    });

    it("rejects with the signal's reason, an earlier abort too", async () => {
      const { next, count } = create();
      const controller = new AbortController();
      const promise = next({ signal: controller.signal });
      controller.abort('why');
      await expect(promise).rejects.toBe('why');
      await expect(next({ signal: controller.signal })).rejects.toBe('why');
      expect(count()).toBe(0);
    });

    it('rejects on a clear and at the end of its scope', async () => {
      const { next, clear } = create();
      const scope = new Scope();
      const [cleared, scoped] = [next(), next({ scope })];
      scope.dispose();
      await expect(scoped).rejects.toBeInstanceOf(ClearedError);
      clear();
      await expect(cleared).rejects.toMatchObject({
        name: 'ClearedError',
        message: 'Cleared before the next emit.',
      });
    });
  });

  describe('filter', () => {
    const filter = (value) => (value < 0 ? throwing('negative')() : value > 5);

    it('passes over emits, which do not count as unread', async () => {
      const { next, stream, emit, clear } = create();
      const [first, all] = [next({ filter }), stream({ filter, limit: 2 })];
      for (const value of [1, 6, 2, 3, 7]) emit(value);
      clear();
      expect([await first, await drain(all)]).toEqual([[6], [6, 7]]);
    });

    it('ends that wait alone with what it throws', async () => {
      const { next, stream, emit, count } = create();
      const all = stream({ filter });
      emit(6);
      const first = next({ filter });
      expect([emit(-1), count()]).toEqual([true, 0]);
      await expect(first).rejects.toBe('negative');
      expect(await drain(all)).toEqual([6, 'negative']);
      await expect(next({ filter: 1 })).rejects.toThrow('filter must be a function, not 1.');
    });
  });

  describe('stream', () => {
    it('buffers from the call, and ends after the buffer on a clear', async () => {
      const { stream, emit, clear } = create();
      emit(0);
      const emits = stream();
      emit(1);
      emit(2);
      clear();
      expect(await drain(emits)).toEqual([1, 2]);
    });

    it('serves waiting reads in order', async () => {
      const { stream, emit } = create();
      const emits = stream();
      const reads = Promise.all([emits.next(), emits.next()]);
      emit(1);
      setTimeout(() => emit(2));
      expect((await reads).map(({ value }) => value)).toEqual([[1], [2]]);
    });

    it('throws past 10,000 unread emits, after yielding those', async () => {
      const { stream, emit, count } = create();
      const emits = stream();
      for (let value = 0; value <= 10_000; value++) emit(value);
      expect(count()).toBe(0);
      const [last, error] = (await drain(emits)).slice(-2);
      expect(error).toBeInstanceOf(StreamOverflowError);
      expect([last, String(error)]).toEqual([
        9999,
        'StreamOverflowError: More than 10000 emits are unread.',
      ]);
    });

    it('drops the oldest if asked to', async () => {
      const { stream, emit, clear } = create();
      const emits = stream({ limit: 2, overflow: 'drop-oldest' });
      for (const value of [1, 2, 3, 4]) emit(value);
      clear();
      expect(await drain(emits)).toEqual([3, 4]);
    });

    it('rejects at once on an abort', async () => {
      const { stream, emit } = create();
      const controller = new AbortController();
      const emits = stream({ signal: controller.signal, limit: Infinity });
      emit(1);
      controller.abort('why');
      expect(await drain(emits)).toEqual(['why']);
    });

    it.each([false, true])('detaches on return (a read waiting: %s)', async (waiting) => {
      const { stream, count } = create();
      const { signal } = new AbortController();
      const emits = stream({ signal });
      const read = waiting && emits.next();
      await emits.return();
      expect([count(), getEventListeners(signal, 'abort')]).toEqual([0, []]);
      expect(await (read || emits.next())).toEqual({ done: true, value: undefined });
    });

    it.each([false, true])('detaches on throw (a read waiting: %s)', async (waiting) => {
      const { stream, count } = create();
      const emits = stream();
      const read = waiting && emits.next();
      const thrown = emits.throw('why');
      expect(count()).toBe(0);
      await expect(thrown).rejects.toBe('why');
      expect(await (read || emits.next())).toEqual({ done: true, value: undefined });
    });

    it('gives back what return is given, and drops the buffer and a failure', async () => {
      const { stream, emit } = create();
      const emits = stream({ limit: 1 });
      emit(1);
      emit(2);
      expect(await emits.return(Promise.resolve(7))).toEqual({ done: true, value: 7 });
      expect(await drain(emits)).toEqual([]);
    });

    it('ends with await using', async () => {
      const { stream, count } = create();
      {
        await using emits = stream();
        expect([emits[Symbol.asyncIterator]() === emits, count()]).toEqual([true, 1]);
      }
      expect(count()).toBe(0);
    });

    it.each(['throw', 'drop-oldest'])(
      'delivers to waiting reads past the limit (%s), and before an abort',
      async (overflow) => {
        const { stream, emit } = create();
        const controller = new AbortController();
        const emits = stream({ limit: 1, overflow, signal: controller.signal });
        const reads = [emits.next(), emits.next(), emits.next()];
        for (const value of [1, 2, 3, 4]) emit(value);
        reads.push(emits.next(), emits.next(), emits.next(), emits.next());
        emit(5);
        controller.abort('why');
        const seen = reads.map((read) => read.then(({ value }) => value?.[0], String));
        expect(await Promise.all(seen)).toEqual([1, 2, 3, 4, 5, 'why', undefined]);
      },
    );

    it('refuses a bad limit or overflow', () => {
      const { stream, count } = create();
      for (const limit of [0, -1, 1.5, NaN]) {
        expectRefusal(
          () => stream({ limit }),
          RangeError,
          `limit must be a whole number from 1, not ${limit}.`,
        );
      }
      expectRefusal(
        () => stream({ limit: '5' }),
        TypeError,
        'limit must be a whole number from 1, not "5".',
      );
      expectRefusal(
        () => stream({ overflow: 'drop' }),
        TypeError,
        'overflow must be "throw" or "drop-oldest", not "drop".',
      );
      expect(count()).toBe(0);
    });
  });
});
