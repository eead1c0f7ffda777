import { EventEmitter, getEventListeners } from 'node:events';
import { describe, expect, it, vi } from 'vitest';
import { listen, Scope } from '../../../src';
import { expectRefusal, throwing, thrownBy } from '../../harness/helpers';

const sources = {
  EventEmitter: () => [new EventEmitter(), (emitter) => emitter.emit('e')],
  EventTarget: () => [new EventTarget(), (target) => target.dispatchEvent(new Event('e'))],
};

describe.each(Object.entries(sources))('on an %s', (_, create) => {
  it.each([{}, { capture: true }])(
    'is held back by a pause, and detached by the end (%o)',
    (options) => {
      const [source, fire] = create();
      const [listener, scope] = [vi.fn(), new Scope()];
      listen(source, 'e', listener, { scope, ...options });
      const seen = ['pause', 'resume', 'dispose'].map(
        (step) => (scope[step](), fire(source), listener.mock.calls.length),
      );
      expect([seen, getEventListeners(source, 'e')]).toEqual([[0, 1, 1], []]);
    },
  );

  it('does not spend a once while it is paused', () => {
    const [source, fire] = create();
    const listener = vi.fn();
    const subscription = listen(source, 'e', listener, { once: true });
    for (const step of ['pause', 'resume', 'resume']) fire((subscription[step](), source));
    expect([
      listener.mock.calls.length,
      subscription.active,
      getEventListeners(source, 'e'),
    ]).toEqual([1, false, []]);
  });

  it('skips a listener that an earlier one disposed, and attaches none that has ended', () => {
    const [source, fire] = create();
    const listener = vi.fn();
    listen(source, 'e', () => second.dispose());
    const second = listen(source, 'e', listener);
    listen(source, 'e', listener, { signal: AbortSignal.abort() });
    fire(source);
    expect([listener.mock.calls, getEventListeners(source, 'e').length]).toEqual([[], 1]);
  });
});

it("passes on an emitter's arguments, and tells two subscriptions of a function apart", () => {
  const [emitter, listener, name] = [new EventEmitter(), vi.fn(), Symbol()];
  listen(emitter, name, listener);
  listen(emitter, name, listener).dispose();
  emitter.emit(name, 1, 2);
  expect(listener.mock.calls).toEqual([[1, 2]]);
});

it('refuses bad arguments, and keeps nothing if the target throws', () => {
  expectRefusal(
    () => listen(null, 'e', () => {}),
    TypeError,
    'target must be an EventTarget or an emitter, not null.',
  );
  expectRefusal(
    () => listen(new EventTarget(), 'e'),
    TypeError,
    'listener must be a function, not undefined.',
  );
  const { signal } = new AbortController();
  const broken = { on: throwing('why'), off() {} };
  expect([
    thrownBy(() => listen(broken, 'e', () => {}, { signal })),
    getEventListeners(signal, 'abort'),
  ]).toEqual(['why', []]);
});

it('gives an EventTarget its options, and an emitter none', () => {
  const [add, options] = [vi.fn(), { capture: true, passive: false }];
  listen({ addEventListener: add, removeEventListener() {} }, 'e', () => {}, options);
  listen({ on: add, removeListener() {} }, 'e', () => {}, options).dispose();
  listen({ on: add, off() {} }, 'e', () => {}, { signal: AbortSignal.abort() });
  expect(add.mock.calls.map((args) => args.slice(2))).toEqual([[options], []]);
  expect(() => listen({ on: add }, 'e', () => {})).toThrow('target must be');
  expect(() => listen(new EventTarget(), {}, () => {})).toThrow('name must be');
});
