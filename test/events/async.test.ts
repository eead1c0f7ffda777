import { setImmediate as turn } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { STOP } from '../../src';
import { alternating, emitters, withWildcards } from '../harness/emitters';
import { settled, throwing } from '../harness/helpers';

const subjects = { ...emitters, onAny: (options?) => withWildcards(alternating(), options) };
const rejecting = (error) => () => Promise.reject(error);

describe.each(Object.entries(subjects))('%s', (_, create) => {
  it.each([
    ['emitAsync', ['a 1', 'a done', 'b 1', 'b done']],
    ['emitParallel', ['a 1', 'b 1', 'a done', 'b done']],
  ])('%s awaits its listeners', async (method, expected) => {
    const emitter = create();
    const calls = [];
    const slow = (name) => async (value) => {
      calls.push(`${name} ${value}`);
      await settled();
      calls.push(`${name} done`);
    };
    emitter.on(slow('b'));
    emitter.on(slow('a'), { priority: -1 });
    expect(await emitter[method](1)).toBe(true);
    expect(calls).toEqual(expected);
  });

  it('emitAsync honours removals, and not additions, made while it waits', async () => {
    const { on, emitAsync } = create();
    const [removed, added, kept] = [vi.fn(), vi.fn(), vi.fn()];
    on(settled);
    on(kept);
    const subscription = on(removed);
    const done = emitAsync();
    subscription.dispose();
    on(added);
    await done;
    expect([removed, added, kept].map(({ mock }) => mock.calls.length)).toEqual([0, 0, 1]);
  });

  it.each([
    ['emitAsync', () => STOP, 0],
    ['emitAsync', async () => STOP, 0],
    ['emitParallel', () => STOP, 0],
    ['emitParallel', async () => STOP, 1],
  ])('%s is false after %s, with %d later listeners started', async (method, stop, started) => {
    const emitter = create();
    const later = vi.fn();
    emitter.on(stop);
    emitter.on(later);
    expect(await emitter[method]()).toBe(false);
    expect(later).toHaveBeenCalledTimes(started);
  });

  it.each([
    ['', () => {}],
    [', though each round outlasts the start of the next', () => turn().then(turn)],
  ])('does not take a polling loop for recursion%s', async (_, last) => {
    const { on, emitAsync } = create();
    let rounds = 0;
    await new Promise((resolve, reject) => {
      on(() => turn());
      on(() => void (++rounds < 2500 ? emitAsync().catch(reject) : resolve()));
      on(last);
      emitAsync();
    });
    expect(rounds).toBe(2500);
  });

  it('ends recursion in which each level waits for a turn, and for the next level', async () => {
    const { on, emitAsync } = create();
    on(() => turn());
    on(() => emitAsync());
    await expect(emitAsync()).rejects.toThrow(/^Runaway recursion/);
  });

  it('ends a loop that never lets the event loop turn', async () => {
    const { on, emitAsync } = create();
    const error = await new Promise((resolve) => {
      on(() => {});
      on(() => void emitAsync().catch(resolve));
      emitAsync();
    });
    expect(error.message).toMatch(/^Runaway recursion/);
  });

  it('ends runaway emitParallel wherever the stack overflows before the limit', async () => {
    const below = (frames, call) => (frames === 0 ? call() : [below(frames - 1, call)][0]);
    for (let frames = 40; frames < 80; frames++) {
      const emitter = create();
      let calls = 0;
      // An overflow that went unnoticed would have the calls double at each level.
      const recurse = () => ++calls < 2000 && below(frames, () => emitter.emitParallel());
      emitter.on(recurse);
      emitter.on(() => recurse());
      await expect(emitter.emitParallel()).rejects.toThrow(/^Runaway recursion/);
      expect(calls).toBeLessThanOrEqual(1000);
    }
  });

  describe.each(['emitAsync', 'emitParallel'])('%s', (method) => {
    it('runs the rest, then rejects with all the errors', async () => {
      const emitter = create();
      const last = vi.fn();
      for (const listener of [throwing('a'), settled, rejecting('b'), last]) emitter.on(listener);
      await expect(emitter[method]()).rejects.toMatchObject({ errors: ['a', 'b'] });
      expect(last).toHaveBeenCalledOnce();
    });

    it('sends each error to onError once', async () => {
      const errors = [];
      const emitter = create({ onError: (error) => errors.push(error) });
      for (const listener of [throwing('a'), rejecting('b')]) emitter.on(listener);
      expect([await emitter[method](), errors]).toEqual([true, ['a', 'b']]);
    });

    it('ends runaway recursion in one RangeError', async () => {
      const emitter = create();
      for (const listener of [() => {}, () => emitter[method](), () => emitter[method]()]) {
        emitter.on(listener);
      }
      await expect(emitter[method]()).rejects.toMatchObject({ name: 'RangeError', errors: [] });
    });

    it('reports runaway recursion to onError once', async () => {
      const onError = vi.fn();
      const emitter = create({ onError });
      emitter.on(() => emitter[method]());
      emitter.on(() => emitter[method]());
      expect(await emitter[method]()).toBe(false);
      expect(onError.mock.calls.map(([error]) => error.name)).toEqual(['RangeError']);
    });

    it('does not take thousands of overlapping emits for recursion', async () => {
      const emitter = create();
      emitter.on(async () => {});
      const results = await Promise.all(Array.from({ length: 3000 }, () => emitter[method]()));
      expect(new Set(results)).toEqual(new Set([true]));
    });
  });
});
