import { describe, expect, it, vi } from 'vitest';
import { Scope, Signal, STOP } from '../../src';
import { settled, throwing, thrownBy } from '../harness/helpers';

describe('collect', () => {
  it('returns the results in order, up to a STOP', () => {
    const signal = new Signal();
    signal.on((n) => n * 2);
    signal.on(() => 'paused').pause();
    signal.on(() => undefined, { priority: -1 });
    signal.on(() => STOP);
    signal.on(() => 'never');
    expect(signal.collect(4)).toEqual([undefined, 8]);
  });

  it('runs the rest, then throws', () => {
    const signal = new Signal();
    const last = vi.fn();
    signal.on(throwing('a'));
    signal.on(last);
    expect(thrownBy(() => signal.collect())).toBe('a');
    expect(last).toHaveBeenCalledOnce();
  });

  it('leaves out a listener whose error went to onError, and reports rejections', async () => {
    const onError = vi.fn();
    const signal = new Signal({ onError });
    for (const listener of [throwing('a'), () => Promise.reject('b'), () => 1]) signal.on(listener);
    expect(signal.collect('argument')).toEqual([expect.any(Promise), 1]);
    await settled();
    expect(onError.mock.calls).toEqual([['a'], ['b']]);
  });

  it('ends runaway recursion', () => {
    const signal = new Signal();
    signal.on(() => signal.collect());
    signal.on(() => signal.collect());
    expect(() => signal.collect()).toThrow(/^Runaway/);
  });
});

describe('replay', () => {
  it.each(['emit', 'emitAsync', 'emitParallel', 'collect'])(
    'repeats the last %s',
    async (method) => {
      const signal = new Signal({ replay: true });
      const [early, late] = [vi.fn(), vi.fn()];
      signal.on(early);
      signal.emit(1);
      await signal[method](2, 3);
      signal.on(late);
      expect([early.mock.calls, late.mock.calls]).toEqual([[[1], [2, 3]], [[2, 3]]]);
    },
  );

  it('is off by default', () => {
    const signal = new Signal();
    const listener = vi.fn();
    signal.collect(1);
    signal.on(listener);
    expect(listener).not.toHaveBeenCalled();
  });

  it('spends a once listener, skips a paused one, and leaves next waiting', async () => {
    const signal = new Signal({ replay: true });
    const listener = vi.fn();
    const scope = new Scope();
    scope.pause();
    signal.emit(1);
    signal.on(listener, { scope });
    expect(signal.once(listener).active).toBe(false);
    const next = signal.next();
    signal.emit(2);
    expect([listener.mock.calls, await next]).toEqual([[[1]], [2]]);
  });

  it('leaves no subscription when the replayed listener throws', () => {
    const signal = new Signal({ replay: true });
    signal.emit();
    expect([thrownBy(() => signal.on(throwing('a'))), signal.listenerCount]).toEqual(['a', 0]);
  });
});

it('has a view that subscribes, and cannot emit or clear', async () => {
  const signal = new Signal();
  const { view } = signal;
  const listener = vi.fn();
  view.on(listener);
  view.once(listener);
  const reads = Promise.all([view.next(), view.stream().next()]);
  expect(view.listenerCount).toBe(4);
  signal.emit(1);
  expect(await reads).toEqual([[1], { done: false, value: [1] }]);
  expect([view.off(listener), listener.mock.calls.length]).toEqual([true, 2]);
  expect(['emit' in view, 'clear' in view, view === signal.view]).toEqual([false, false, true]);
});
