import { expect, it } from 'vitest';
import { EventDispatcher, Scope, Signal } from '../../../src';
import { heapGrowth, isCollected } from '../../harness/helpers';
import { inEachTier } from '../../harness/tiers';

const noop = () => {};

inEachTier(() => {
  it.each([
    [false, false],
    [true, true],
  ])('a kept subscription lets go of its callback if disposed (%s)', async (dispose, freed) => {
    const signal = new Signal();
    for (let count = 0; count < 20; count++) signal.on(noop);
    signal.off(() => {});
    let kept;
    const callback = () => {
      const listener = () => {};
      kept = signal.on(listener);
      signal.emit();
      if (dispose) kept.dispose();
      return listener;
    };
    expect(await isCollected(callback)).toBe(freed);
    expect([kept.active, signal.emit()]).toEqual([!dispose, true]);
  });

  it.each(['on', 'onAny'])('emitter, scope and signal let go of a disposed %s', async (method) => {
    const events = new EventDispatcher();
    const options = { scope: new Scope(), signal: new AbortController().signal };
    const subscription = () => {
      const made = method === 'on' ? events.on('a', noop, options) : events.onAny(noop, options);
      for (let count = 0; count < 3; count++) events.on('a', noop, options);
      events.onAny(noop, options);
      events.emit('a');
      made.dispose();
      return made;
    };
    expect(await isCollected(subscription)).toBe(true);
    options.scope.dispose();
    expect(events.listenerCount('a')).toBe(0);
  });

  it('a disposed subscription lets go of its emitter and scope', async () => {
    let kept;
    const owners = (pick) => () => {
      const made = { onError() {}, scope: new Scope() };
      kept = new Signal(made).on(noop, made);
      kept.dispose();
      return made[pick];
    };
    expect(await isCollected(owners('onError'))).toBe(true);
    expect(await isCollected(owners('scope'))).toBe(true);
    expect(kept.active).toBe(false);
  });
});

it('a parent lets go of a disposed child scope', async () => {
  const parent = new Scope();
  const child = () => {
    const scope = new Scope(parent);
    scope.dispose();
    return scope;
  };
  expect(await isCollected(child)).toBe(true);
  expect(parent.disposed).toBe(false);
});

it.each([false, true])('names cost nothing once unused (with onAny: %s)', (any) => {
  const events = new EventDispatcher();
  if (any) events.onAny(noop);
  const growth = heapGrowth(() => {
    for (let id = 0; id < 100_000; id++) {
      events.once(`request ${id}`, noop);
      events.emit(`request ${id}`);
      events.emit(`unheard ${id}`);
      events.on(`late ${id}`, noop, { signal: aborted });
    }
  });
  expect(growth).toBeLessThan(1_000_000);
  expect(events.hasListeners('request 1')).toBe(any);
});

const aborted = AbortSignal.abort();
