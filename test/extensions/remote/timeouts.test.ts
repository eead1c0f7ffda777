import { beforeEach, expect, it, vi } from 'vitest';
import { played } from './pair';

beforeEach(() => (vi.useFakeTimers(), () => vi.useRealTimers()));

/** Gives a function that makes a call, and the numbers of the calls that have timed out. */
function calling() {
  const { link, receive } = played();
  const late = [];
  let calls = 0;
  function call(timeout) {
    const id = ++calls;
    link.call('run', [], { timeout }).catch(({ name }) => name === 'TimeoutError' && late.push(id));
  }
  return { call, late, receive };
}

it('times out each of the calls that are made together by its own timeout, unless it is answered', async () => {
  const { call, late, receive } = calling();
  for (const timeout of [100, 100, 100, Infinity, 100, 50, 100, 200]) call(timeout);
  receive(['result', 1], ['result', 3]);
  await vi.advanceTimersByTimeAsync(99);
  expect(late).toEqual([6]);
  await vi.advanceTimersByTimeAsync(1);
  expect(late).toEqual([6, 2, 5, 7]);
  receive(['result', 8]);
  expect(vi.getTimerCount()).toBe(0);
});

it('gives a call its whole timeout, however long the thread has been busy since the last', async () => {
  const { call, late } = calling();
  call(100);
  vi.advanceTimersByTime(60);
  call(100);
  await vi.advanceTimersByTimeAsync(99);
  expect(late).toEqual([1]);
  await vi.advanceTimersByTimeAsync(1);
  expect(late).toEqual([1, 2]);
});

it('times out a call that follows one which was answered at once', async () => {
  const { call, late, receive } = calling();
  call(100);
  receive(['result', 1]);
  call(100);
  await vi.advanceTimersByTimeAsync(100);
  expect(late).toEqual([2]);
});
