import { getEventListeners } from 'node:events';
import { beforeEach, describe, expect, it } from 'vitest';
import { Scope, Signal } from '../../../src';
import { Scheduler } from '../../../src/extensions/time';
import { expectRefusal, throwing, thrownBy } from '../../harness/helpers';

let scope, calls;
const log = (name) => () => void calls.push(name);
const subscribe = (options?) => new Signal().on(() => {}, options);

beforeEach(() => {
  scope = new Scope();
  calls = [];
});

describe('disposal', () => {
  it('runs last added first, through child scopes, and only once', () => {
    const twice = log('twice');
    scope.add(twice);
    const child = new Scope(scope);
    scope.add({ dispose: log('method') });
    child.add(log('child 1'));
    child.add(log('child 2'));
    scope.add({ [Symbol.dispose]: log('symbol') });
    expect(scope.add(twice)).toBe(twice);
    scope.dispose();
    scope.dispose();
    expect(calls).toEqual(['twice', 'symbol', 'method', 'child 2', 'child 1', 'twice']);
    expect([scope.disposed, child.disposed]).toEqual([true, true]);
  });

  it('calls dispose on its object', () => {
    const item = {
      dispose() {
        calls.push(this);
      },
    };
    scope.add(item);
    scope.dispose();
    expect(calls[0]).toBe(item);
  });

  it('finishes when steps throw, then throws what they threw', () => {
    for (const step of [log('a'), throwing(1), throwing(2)]) scope.add(step);
    expect(thrownBy(() => scope.clear())).toMatchObject({
      errors: [2, 1],
      message: '2 callbacks threw.',
    });
    scope.add(throwing(3));
    expect([thrownBy(() => scope.dispose()), calls, scope.disposed]).toEqual([3, ['a'], true]);
  });

  it('disposes at once what is added afterwards, or meanwhile', () => {
    scope.add(() => scope.add(log('meanwhile')));
    scope.dispose();
    scope.add(log('afterwards'));
    expect(calls).toEqual(['meanwhile', 'afterwards']);
    expect([new Scope(scope).disposed, scope.add(subscribe()).active]).toEqual([true, false]);
  });

  it('stays usable after clear', () => {
    const first = subscribe({ scope });
    scope.clear();
    expect([first.active, scope.disposed, subscribe({ scope }).active]).toEqual([
      false,
      false,
      true,
    ]);
  });

  it('works with using', () => {
    const subscription = subscribe();
    {
      using held = subscription;
      using owner = scope;
      expect([held.active, owner.disposed]).toEqual([true, false]);
    }
    expect([subscription.active, scope.disposed]).toEqual([false, true]);
  });

  it('handles scopes nested 20,000 deep', () => {
    let innermost = scope;
    for (let depth = 0; depth < 20_000; depth++) innermost = new Scope(innermost);
    scope.pause();
    expect(innermost.paused).toBe(true);
    scope.dispose();
    expect(innermost.disposed).toBe(true);
  });
});

describe('pausing', () => {
  it('keeps the three flags independent, in every order', () => {
    const child = new Scope(scope);
    child.add(() => {});
    const subscription = subscribe({ scope: child });
    const all = [scope, child, subscription];
    for (const order of ['012', '021', '102', '120', '201', '210']) {
      for (const each of [...all, ...all]) each.pause();
      const seen = [...order].map(
        (at) => (all[at].resume(), all[at].resume(), subscription.paused),
      );
      expect(seen).toEqual([true, true, false]);
    }
  });

  it('counts a scope that is paused twice over as one pause for what joins it', () => {
    const child = new Scope(scope);
    scope.pause();
    child.pause();
    const subscription = subscribe({ scope: child });
    scope.resume();
    expect(subscription.paused).toBe(true);
    child.resume();
    expect(subscription.paused).toBe(false);
  });

  it('pauses what joins a paused scope', () => {
    scope.pause();
    const members = [new Scope(scope), subscribe({ scope }), scope.add(scope.add(subscribe()))];
    expect(members.map(({ paused }) => paused)).toEqual([true, true, true]);
    scope.resume();
    expect(members.map(({ paused }) => paused)).toEqual([false, false, false]);
  });

  it('holds a subscription of two scopes until both resume', () => {
    const other = new Scope();
    const subscription = other.add(subscribe({ scope }));
    scope.pause();
    other.pause();
    scope.resume();
    expect(subscription.paused).toBe(true);
    other.resume();
    expect(subscription.paused).toBe(false);
  });
});

describe('signal', () => {
  it('aborts before the cleanups run, and is new after a clear', () => {
    const first = scope.signal;
    expect(scope.signal).toBe(first);
    scope.add(() => calls.push(first.aborted));
    scope.clear();
    const second = scope.signal;
    expect([calls, second.aborted]).toEqual([[true], false]);
    scope.dispose();
    expect([second.aborted, scope.signal === second]).toEqual([true, true]);
  });

  it('is aborted when first read after disposal', () => {
    scope.dispose();
    expect(scope.signal.aborted).toBe(true);
  });

  it('is aborted for a subclass that reads it as it is disposed', () => {
    class Reading extends Scope {
      clear() {
        calls.push(this.signal.aborted);
      }
    }
    new Reading().dispose();
    expect(calls).toEqual([true]);
  });

  it('is listened to once, by however many subscriptions, and only while there are any', () => {
    const { signal } = scope;
    const [kept, ...others] = Array.from({ length: 50 }, () => subscribe({ signal }));
    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
    for (const subscription of others) subscription.dispose();
    scope.dispose();
    expect([kept.active, getEventListeners(signal, 'abort')]).toEqual([false, []]);
  });
});

it('refuses bad arguments and cycles', () => {
  for (const [bad, shown] of [
    [null, 'null'],
    [{}, 'object'],
  ]) {
    expectRefusal(() => new Scope(bad), TypeError, `parent must be a Scope, not ${shown}.`);
    expectRefusal(
      () => scope.add(bad),
      TypeError,
      `cleanup must be a function or an object with dispose(), not ${shown}.`,
    );
  }
  scope.add(() => {});
  for (const inner of [scope, new Scope(new Scope(scope))]) {
    expectRefusal(
      () => inner.add(scope),
      RangeError,
      'A scope cannot hold itself or a scope above it.',
    );
  }
  expect(scope.add(new Scope()).disposed).toBe(false);
});

it('refuses to hold itself while it is empty, and a subscription in the place of a scope', () => {
  const empty = new Scope();
  expect(() => empty.add(empty)).toThrow('A scope cannot hold itself');
  expect(() => subscribe({ scope: subscribe() })).toThrow('scope must be a Scope, not object.');
  expect(() => new Scheduler().start(null)).toThrow('options must be an object, not null.');
});

it("calls a subclass's clear for its first dispose alone", () => {
  let clears = 0;
  class Counting extends Scope {
    clear() {
      clears++;
    }
  }
  const counting = new Counting();
  counting.dispose();
  counting.dispose();
  expect(clears).toBe(1);
});

it.each(['close', 'destroy', 'end', 'stop', 'disconnect', 'terminate', 'abort', 'cancel'])(
  'says how to add an object that has only %s',
  (way) => {
    expect(() => new Scope().add({ [way]() {} })).toThrow(`add () => it.${way}().`);
  },
);
