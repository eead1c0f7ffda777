import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Scope, STOP } from '../../../src';
import { call, delay, Scheduler } from '../../../src/extensions/time';
import { expectRefusal, isCollected, settled, throwing, thrownBy } from '../../harness/helpers';

let scheduler, calls;
const log = (name) => () => void calls.push(name);
const record = (dt) => void calls.push(dt);
/** Ticks by each amount, and returns the calls of each tick. */
const ticks = (...amounts) => amounts.map((dt) => (scheduler.tick(dt), calls.splice(0)));

beforeEach(() => {
  scheduler = new Scheduler();
  calls = [];
});

describe('a tick', () => {
  it('runs actions, frame callbacks, then timers by due time and registration', () => {
    scheduler.after(10, log('late'));
    scheduler.every(5, log('every'));
    scheduler.after(5, log('early'));
    scheduler.onFrame(() => (calls.push('frame'), STOP));
    scheduler.run(call(log('action')));
    expect(ticks(10)).toEqual([['action', 'frame', 'every', 'early', 'late', 'every']]);
  });

  it('starts work that was added during it with the next, and loses no tick', () => {
    const addAll = () => {
      scheduler.after(0, log('timer 0'));
      scheduler.after(10, log('timer 10'));
      scheduler.onFrame(log('frame'), { once: true });
      scheduler.run(call(log('action')));
    };
    for (const start of [() => scheduler.run(call(addAll)), () => scheduler.after(1, addAll)]) {
      start();
      expect(ticks(50, 9, 1)).toEqual([[], ['action', 'frame', 'timer 0'], ['timer 10']]);
    }
  });

  it('runs everything, then throws all the errors as one', () => {
    scheduler.run(call(throwing('action')));
    scheduler.onFrame(throwing('frame 1'), { once: true });
    scheduler.onFrame(throwing('frame 2'), { once: true });
    scheduler.every(1, throwing('timer'));
    expect(thrownBy(() => scheduler.tick(1)).errors).toEqual([
      'action',
      'frame 1',
      'frame 2',
      'timer',
    ]);
    expect(thrownBy(() => scheduler.tick(1))).toBe('timer');
  });

  it('sends errors and rejections of calls and timers to onError', async () => {
    scheduler = new Scheduler({ onError: (...args) => calls.push(args) });
    for (const callback of [throwing('thrown'), () => Promise.reject('rejected')]) {
      scheduler.run(call(callback));
      scheduler.after(1, callback);
    }
    scheduler.tick(1);
    await settled();
    expect(calls).toEqual([['thrown'], ['thrown'], ['rejected'], ['rejected']]);
  });

  it('ends runaway recursion through timers', () => {
    scheduler.every(0, () => scheduler.tick(1));
    scheduler.every(0, () => scheduler.tick(1));
    expect(() => scheduler.tick(1)).toThrow(/^Runaway/);
  });

  it('is scaled by timeScale', () => {
    scheduler.onFrame(record);
    scheduler.after(20, log('timer'));
    scheduler.timeScale = 0;
    expect(ticks(100)).toEqual([[0]]);
    scheduler.timeScale = 2;
    expect(ticks(10)).toEqual([[20, 'timer']]);
  });

  it('runs nothing after a clear, not even what was added in the same tick', () => {
    const all = [scheduler.onFrame(record), scheduler.every(1, record), scheduler.run(delay(50))];
    scheduler.run(
      call(
        () => (all.push(scheduler.onFrame(record), scheduler.after(0, record)), scheduler.clear()),
      ),
    );
    expect([ticks(5, 5), all.filter(({ active }) => active)]).toEqual([[[], []], []]);
  });
});

describe('timers', () => {
  it('makes `times` calls, at the delay and then each interval, and carries the remainder', () => {
    const timer = scheduler.every(100, record, { delay: 30, times: 5 });
    scheduler.every(1, log('never'), { times: 0 });
    expect(ticks(29, 1, 250, 50, 1000)).toEqual([[], [30], [100, 100], [100], [100]]);
    expect(timer.active).toBe(false);
  });

  it('reaches 1,000 ms in sixty ticks of a sixtieth', () => {
    scheduler.after(1000, record);
    expect(ticks(...Array(60).fill(1000 / 60)).at(-1)).toEqual([1000]);
  });

  it("calls an interval of 0 once a tick, with the tick's time", () => {
    scheduler.every(0, record);
    expect(ticks(5, 0, 1e6)).toEqual([[5], [0], [1e6]]);
  });

  it('drops the backlog of a whole day, and keeps the phase', () => {
    scheduler.every(1000, record);
    expect(ticks(86_400_250, 749, 1).map(({ length }) => length)).toEqual([100, 0, 1]);
  });

  it('returns from a tick with an interval too small to add up', () => {
    scheduler.tick(1e9);
    scheduler.every(1e-300, record);
    expect(ticks(1)[0]).toHaveLength(100);
  });

  it('replaces a timer with the same key in the same scope only', () => {
    const scope = new Scope();
    const first = scheduler.after(1, log('replaced'), { key: 'k' });
    scheduler.after(1, log('scoped'), { key: 'k', scope });
    scheduler.after(2, log('second'), { key: 'k' });
    scheduler.after(1, log('dead'), { key: 'k', signal: AbortSignal.abort() });
    expect([ticks(5), first.active]).toEqual([[['scoped', 'second']], false]);
  });

  it('lives on when it re-arms itself under its key', () => {
    const arm = () => scheduler.after(10, () => (calls.push('fired'), arm()), { key: 'k' });
    arm();
    expect(ticks(10, 10, 10).flat()).toHaveLength(3);
  });

  it('does not count paused time, even when it pauses itself in a long tick', () => {
    const scope = new Scope();
    scheduler.every(100, () => (calls.push('fired'), scope.pause()), { scope });
    expect(ticks(1000, 1000)).toEqual([['fired'], []]);
    scope.resume();
    expect(ticks(99, 1)).toEqual([[], ['fired']]);
  });

  it.each([
    (callback) => scheduler.every(1, callback, { key: 'k' }),
    (callback) => scheduler.onFrame(callback),
    (callback) => scheduler.run(delay(5), callback),
  ])('lets go of what %s was given', async (register) => {
    let kept;
    const callback = () => {
      const made = () => {};
      kept = register(made);
      scheduler.tick(1);
      kept.dispose();
      return made;
    };
    expect([await isCollected(callback), kept.active]).toEqual([true, false]);
  });
});

describe('bad arguments', () => {
  it.each([-1, NaN, Infinity])('refuses the time %d everywhere', (bad) => {
    const refused = (name, action) =>
      expectRefusal(action, RangeError, `${name} must be a finite number from 0, not ${bad}.`);
    refused('dt', () => scheduler.tick(bad));
    refused('interval', () => scheduler.every(bad, record));
    refused('delay', () => scheduler.every(1, record, { delay: bad }));
    refused('delay', () => scheduler.after(bad, record));
    refused('timeScale', () => (scheduler.timeScale = bad));
    expect([ticks(5), scheduler.timeScale]).toEqual([[[]], 1]);
  });

  it('refuses the rest by name', () => {
    expectRefusal(
      () => scheduler.every(1, record, { times: 1.5 }),
      RangeError,
      'times must be a whole number from 0, not 1.5.',
    );
    expectRefusal(
      () => scheduler.after(1),
      TypeError,
      'callback must be a function, not undefined.',
    );
    expectRefusal(
      () => scheduler.after(1, record, { key: 1 }),
      TypeError,
      'key must be a string or a symbol, not 1.',
    );
    expectRefusal(
      () => new Scheduler({ maxCatchUp: 0 }),
      RangeError,
      'maxCatchUp must be a whole number from 1, not 0.',
    );
  });
});

describe.each(['setTimeout', 'requestAnimationFrame'])('start, with %s', (source) => {
  beforeEach(() => {
    vi.useFakeTimers();
    if (source === 'setTimeout') return;
    vi.stubGlobal('requestAnimationFrame', (frame) => setTimeout(frame, 8));
    vi.stubGlobal('cancelAnimationFrame', clearTimeout);
  });
  afterEach(() => void vi.useRealTimers().unstubAllGlobals());

  it('ticks in real time, once however often it is started, and not while paused', () => {
    const frame = source === 'setTimeout' ? 16 : 8;
    scheduler.onFrame(record);
    const [first, clock] = [scheduler.start(), scheduler.start()];
    vi.advanceTimersByTime(2 * frame);
    clock.pause();
    vi.advanceTimersByTime(1000);
    clock.resume();
    vi.advanceTimersByTime(frame);
    clock.dispose();
    expect([calls, first.active, vi.getTimerCount()]).toEqual([[frame, frame, frame], false, 0]);
  });

  it('takes a clock that steps back as standing still', () => {
    vi.advanceTimersByTime(1000);
    scheduler.onFrame(record);
    const clock = scheduler.start();
    vi.spyOn(performance, 'now').mockReturnValueOnce(0);
    vi.advanceTimersToNextTimer();
    clock.dispose();
    expect(calls).toEqual([0]);
  });

  it('outlives an error, and stops from inside a tick', () => {
    const clock = scheduler.start();
    scheduler.after(1, throwing('oops'));
    scheduler.after(100, () => clock.dispose());
    expect(thrownBy(() => vi.runAllTimers())).toBe('oops');
    vi.runAllTimers();
    expect([clock.active, vi.getTimerCount()]).toEqual([false, 0]);
  });
});
