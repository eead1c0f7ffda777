import { beforeEach, describe, expect, it, vi } from 'vitest';
import { EventDispatcher, STOP } from '../../src';
import { expectRefusal, settled, throwing, thrownBy } from '../harness/helpers';
import { inEachTier } from '../harness/tiers';

let events, calls;
const record = (...args) => void calls.push(args.map(String).join(' '));

beforeEach(() => {
  events = new EventDispatcher();
  calls = [];
});

describe('names', () => {
  it.each(['__proto__', 'constructor', 'toString', '', '0', 'error', Symbol('s')])(
    'takes %s',
    (name) => {
      expect([events.emit(name), events.hasListeners(name), events.off(name, record)]).toEqual([
        true,
        false,
        false,
      ]);
      events.clear(name);
      events.on(name, record);
      events.emit(name, 1);
      events.emit('other', 2);
      expect([calls, events.hasListeners(name)]).toEqual([['1'], true]);
      events.clearAll();
      expect(events.listenerCount(name)).toBe(0);
    },
  );

  const methods = 'on once off clear emit emitForced post next stream listenerCount'.split(' ');
  it.each(methods)('%s refuses what is no name', (method) => {
    events.enabled = false;
    expectRefusal(
      () => events[method](undefined, record),
      TypeError,
      'name must be a string or a symbol, not undefined.',
    );
  });
});

describe('onAny', () => {
  it('gets the name first, for names with and without listeners of their own', () => {
    events.on('a', record);
    events.emit('a', 0);
    events.onAny(record, { priority: -1 });
    events.emit('a', 1);
    events.emit('b', 2, 3);
    expect(calls).toEqual(['0', 'a 1', '1', 'b 2 3']);
  });

  it('is counted for every name, outlives clear, and ends with clearAll', () => {
    events.on('a', record);
    const any = events.onAny(record);
    expect([events.listenerCount('a'), events.listenerCount('b')]).toEqual([2, 1]);
    events.clear('a');
    expect([any.active, events.hasListeners('a')]).toEqual([true, true]);
    events.clearAll();
    expect([any.active, events.hasListeners('a')]).toEqual([false, false]);
  });
});

inEachTier(() => {
  it('reports a rejection when an emit has no arguments', async () => {
    events = new EventDispatcher({ onError: record });
    events.on('a', () => Promise.reject('late'));
    events.emit('a');
    await settled();
    expect(calls).toEqual(['late a']);
  });

  it('nests exactly 500 deep', () => {
    events.on('a', () => (calls.push('a'), events.emit('a')));
    expect([thrownBy(() => events.emit('a')).name, calls.length]).toEqual(['RangeError', 500]);
  });

  it('tells onError the name, whichever listener failed and however', async () => {
    events = new EventDispatcher({ onError: record });
    events.on('a', throwing('own'));
    events.emit('a', 1);
    events.onAny(() => Promise.reject('late'));
    events.onAny(throwing('any'));
    events.emit('a', 1);
    events.emit('b', 1);
    await settled();
    await events.emitAsync('c', 1);
    expect(calls).toEqual([
      'own a',
      'own a',
      'any a',
      'any b',
      'late a',
      'late b',
      'late c',
      'any c',
    ]);
  });
});

it.each([
  ['new listeners', () => (events.clear('a'), events.on('a', () => record('new'))), ['new', 'b']],
  ['onAny', () => events.onAny(record), ['', 'a', 'b', 'b']],
  ['enabled', () => (events.enabled = false), []],
])('heeds %s after one name has been emitted many times', (_, change, expected) => {
  events.on('a', record);
  events.on('b', () => record('b'));
  for (let count = 0; count < 1000; count++) events.emit('a');
  change();
  calls = [];
  events.emit('a');
  events.emit('b');
  expect(calls).toEqual(expected);
});

describe('enabled', () => {
  it('drops every kind of emit but a forced one while false', async () => {
    events.on('a', (value) => (record(value), STOP));
    events.enabled = false;
    events.post('a', 1);
    events.flush();
    const results = [
      events.emit('a', 2),
      await events.emitAsync('a', 3),
      await events.emitParallel('a', 4),
    ];
    expect([results, events.emitForced('a', 5), events.enabled]).toEqual([
      [true, true, true],
      false,
      false,
    ]);
    events.emit('a', 6);
    events.enabled = true;
    events.emit('a', 7);
    events.emit('a', 8);
    expect(calls).toEqual(['5', '7', '8']);
  });

  it('lets a dispatch under way finish', () => {
    events.on('a', () => (events.enabled = false));
    events.on('a', record);
    events.emit('a', 1);
    expect(calls).toEqual(['1']);
  });

  it('takes only a boolean', () => {
    expectRefusal(() => (events.enabled = 0), TypeError, 'enabled must be a boolean, not 0.');
  });
});

describe('post and flush', () => {
  it('delivers in order what was queued when the flush began', () => {
    events.flush();
    events.onAny(record);
    events.on('a', () => events.post('c', 3));
    events.post('a', 1);
    events.post('b', 2);
    expect(calls).toEqual([]);
    events.flush();
    expect(calls).toEqual(['a 1', 'b 2']);
    events.flush();
    expect(calls).toEqual(['a 1', 'b 2', 'c 3']);
  });

  it('keeps the order when a listener flushes', () => {
    events.onAny(record);
    events.on('a', () => (events.post('c'), events.flush(), events.post('d')));
    events.post('a');
    events.post('b');
    events.flush();
    expect(calls).toEqual(['a', 'b', 'c']);
  });

  it('delivers the rest before it throws', () => {
    events.on('a', (value) => throwing(value)());
    events.post('a', 1);
    events.post('a', 2);
    expect(thrownBy(() => events.flush()).errors).toEqual([1, 2]);
  });

  it('ends runaway recursion in one RangeError', () => {
    events.on('a', () => (events.post('a'), events.post('a'), events.flush()));
    events.post('a');
    expect(thrownBy(() => events.flush())).toMatchObject({ name: 'RangeError', errors: [] });
  });
});

it('has a view that subscribes, and cannot emit or clear', async () => {
  const { view } = events;
  const listener = vi.fn();
  view.on('a', listener);
  view.once('a', listener);
  view.onAny(listener);
  const reads = Promise.all([view.next('a'), view.stream('a').next()]);
  expect([view.listenerCount('a'), view.hasListeners('a')]).toEqual([5, true]);
  events.emit('a', 1);
  expect(await reads).toEqual([[1], { done: false, value: [1] }]);
  expect([view.off('a', listener), listener.mock.calls.length]).toEqual([true, 3]);
  expect(['emit' in view, 'clear' in view, view === events.view]).toEqual([false, false, true]);
});

it('gives emit the length of a function that takes a name and the rest', () => {
  expect(new EventDispatcher().emit.length).toBe(1);
});
