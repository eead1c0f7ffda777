import { beforeEach, describe, expect, it } from 'vitest';
import { CommandMap, Delegate, EventDispatcher, MulticastDelegate } from '../../src';
import { expectRefusal, heapGrowth, throwing } from '../harness/helpers';

let events, calls;
const record = (...args) => void calls.push(args);

beforeEach(() => {
  events = new EventDispatcher({ onError: record });
  calls = [];
});

describe('a number', () => {
  it.each([
    [1, '1'],
    ['1', 1],
    [0, '0'],
    [-1.5, '-1.5'],
  ])('%o is one name with %o', (name, other) => {
    events.on(name, record);
    events.on(other, record);
    for (const spelling of [name, other, `0${name}`]) events.emit(spelling, 'x');
    expect([calls.length, events.listenerCount(other), events.eventNames()]).toEqual([
      4,
      2,
      [name],
    ]);
    expect([events.off(other, record), events.hasListeners(name)]).toEqual([true, false]);
  });

  it.each([false, true])(
    'is told as it was emitted, however often (wildcards: %s)',
    (wildcards) => {
      events.on('1', throwing('why'));
      if (wildcards) {
        events.onAny(record);
        events.onMatch([1], record);
        events.onMatch('1*', record);
      }
      for (let count = 0; count < 600; count++) {
        const name = count % 2 ? 1 : '1';
        events.emit(name);
        expect(calls.splice(0)).toEqual([['why', name], ...Array(wildcards ? 3 : 0).fill([name])]);
      }
    },
  );

  it('names a command, and reaches middleware as it was registered, where that is known', async () => {
    const commands = new CommandMap({ 1: () => 'one' });
    commands.register(2, () => 'two');
    expect([commands.execute(1), commands.execute('2'), commands.names()]).toEqual([
      'one',
      'two',
      ['1', 2],
    ]);
    commands.use(({ name }, next) => [name, next()]);
    expect([commands.execute(1), await commands.dispatch('2')]).toEqual([
      [1, 'one'],
      [2, 'two'],
    ]);
    expect([commands.has(1), commands.canExecute(2), commands.has(3)]).toEqual([true, true, false]);
    expect(() => commands.register('2', record)).toThrow('Command "2" is registered already');
    expect(() => commands.execute(12)).toThrow(/^Unknown command "12".$/);
  });

  it('names a method of a delegate', () => {
    const all = new MulticastDelegate();
    all.add({ 1: () => 'one' });
    expect([all.collect(1), new Delegate({ 1: () => 'one' }).invoke(1)]).toEqual([['one'], 'one']);
  });

  it('must be finite', () => {
    events.on('NaN', record);
    for (const use of [
      () => events.on(NaN, record),
      () => events.emit(NaN),
      () => new CommandMap().execute(NaN),
    ]) {
      expectRefusal(use, RangeError, 'name must be a finite number, not NaN.');
    }
  });
});

it('lists the names that have listeners of their own, and counts all subscriptions', () => {
  const symbol = Symbol();
  for (const name of ['a', symbol, 'a', 'gone']) events.on(name, record);
  events.clear('gone');
  events.onMatch(['b'], record).pause();
  expect([events.eventNames(), events.listenerCount()]).toEqual([['a', symbol], 4]);
});

describe('onMatch', () => {
  const symbol = Symbol('user.s');
  const names = ['user', 'user.', 'user.in', 'a.user.in', 10, symbol];

  it.each([
    ['user.*', ['user.', 'user.in']],
    ['*', names.slice(0, -1)],
    [
      ['10', symbol, 'user', 'user'],
      ['user', 10, symbol],
    ],
    [[], []],
  ])('%o hears, and is counted for, just its names', (pattern, heard) => {
    events.view.onMatch(pattern, record);
    for (const name of names) events.emit(name, 1);
    expect(calls).toEqual(heard.map((name) => [name, 1]));
    expect(names.filter((name) => events.hasListeners(name))).toEqual(heard);
  });

  it('is one subscription, which only a matching emit spends', () => {
    const subscription = events.onMatch(['a', 'b'], record, { once: true });
    for (const name of 'cba') events.emit(name);
    expect([calls, subscription.active]).toEqual([[['b']], false]);
  });

  it('keeps its own copy of the names, outlives clear and ends with clearAll', () => {
    const list = ['a'];
    const subscription = events.onMatch(list, record);
    list[0] = 'b';
    events.clear('a');
    events.emit('a');
    events.clearAll();
    expect([calls, subscription.active]).toEqual([[['a']], false]);
  });

  it('is heeded, as are later changes, after a name has been emitted many times', () => {
    events.onMatch(['other'], record);
    const steps = [
      () => events.on('a', () => record('first')),
      () => events.on('a', () => record('second')),
      () => events.onMatch('a*', record),
      () => events.clear('a'),
      () => events.clearAll(),
    ];
    const seen = steps.map((step) => {
      step();
      events.emit('a');
      const first = calls.join();
      for (let count = 0; count < 600; count++) events.emit('a');
      calls = [];
      return first;
    });
    expect(seen).toEqual(['first', 'first,second', 'first,second,a', 'a', '']);
  });

  it('keeps no lasting memory for the names that it has met', () => {
    events.onMatch('reply *', () => {});
    const emitAll = () => {
      for (let id = 0; id < 100_000; id++) events.emit(id % 2 ? `reply ${id}` : id);
    };
    expect(heapGrowth(emitAll)).toBeLessThan(1_000_000);
  });

  it.each(['user', '*.in', 'a**', 5])('refuses the pattern %o', (pattern) => {
    expect(() => events.onMatch(pattern, record)).toThrow(
      /^pattern must be an array of names, or a string with one/,
    );
    expect(() => events.onMatch(['a', null], record)).toThrow(/^names\[1\] must be/);
    expect(events.listenerCount()).toBe(0);
  });
});

it('gives one name as a signal', async () => {
  const hit = events.view.signalOf('hit');
  hit.on(record);
  hit.once(record);
  const reads = Promise.all([hit.next(), hit.stream().next()]);
  events.emit('other', 0);
  expect(hit.listenerCount).toBe(4);
  events.emit('hit', 1);
  expect([await reads, calls, hit.off(record)]).toEqual([
    [[1], { done: false, value: [1] }],
    [[1], [1]],
    true,
  ]);
});
