import { describe, expect, it, vi } from 'vitest';
import { emitters } from '../harness/emitters';
import { expectRefusal } from '../harness/helpers';

describe.each(Object.entries(emitters))('%s', (_, create) => {
  it.each([0, 40])('off removes every subscription of a function, among %d others', (others) => {
    const { on, once, off, emit, count } = create();
    const [listener, other] = [vi.fn(), vi.fn()];
    for (let index = 0; index < others; index++) on(() => other());
    on(listener);
    expect(off(() => {})).toBe(false);
    once(listener);
    on(listener).pause();
    on(listener).dispose();
    expect(count()).toBe(others + 3);
    expect([off(listener), off(listener), count()]).toEqual([true, false, others]);
    emit();
    expect([listener.mock.calls.length, other.mock.calls.length]).toEqual([0, others]);
  });

  it('calls a function twice that subscribed twice, and a once listener once', () => {
    const { on, once, emit } = create();
    const calls = [];
    const listener = (value) => calls.push(value);
    on(listener);
    on(listener);
    once((value) => calls.push(`once ${value}`), { priority: -1 });
    emit(1);
    emit(2);
    expect(calls).toEqual(['once 1', 1, 1, 2, 2]);
  });

  it('does not spend a paused once listener', () => {
    const { once, emit } = create();
    const listener = vi.fn();
    const subscription = once(listener);
    subscription.pause();
    emit(1);
    subscription.resume();
    emit(2);
    expect(listener.mock.calls).toEqual([[2]]);
  });

  it('clear ends every subscription, those of a dispatch under way too', () => {
    const { on, clear, emit, count } = create();
    const late = vi.fn();
    const subscriptions = [on(() => clear()), on(late)];
    expect([emit(), emit(), count()]).toEqual([true, true, 0]);
    expect(subscriptions.map(({ active }) => active)).toEqual([false, false]);
    expect(late).not.toHaveBeenCalled();
  });

  it('keeps its order while thousands of listeners come and go', () => {
    const { on, emit } = create();
    const calls = [];
    const all = Array.from({ length: 3000 }, (_, i) =>
      on(() => calls.push(i), { priority: i % 3 }),
    );
    all.forEach((subscription, i) => i % 500 !== 0 && subscription.dispose());
    emit();
    expect(calls).toEqual([0, 1500, 1000, 2500, 500, 2000]);
  });

  it('refuses bad arguments by name, and changes nothing', () => {
    const { on, once, off, count } = create();
    const listener = () => {};
    const kept = on(listener, { priority: 2 });
    expectRefusal(() => on('x'), TypeError, 'listener must be a function, not "x".');
    expectRefusal(() => once(null), TypeError, 'listener must be a function, not null.');
    expectRefusal(() => off(undefined), TypeError, 'listener must be a function, not undefined.');
    expectRefusal(() => on(listener, 5), TypeError, 'options must be an object, not 5.');
    expectRefusal(() => on(listener, null), TypeError, 'options must be an object, not null.');
    expectRefusal(
      () => on(listener, { scope: {} }),
      TypeError,
      'scope must be a Scope, not object.',
    );
    expectRefusal(
      () => on(listener, { scope: null }),
      TypeError,
      'scope must be a Scope, not null.',
    );
    expectRefusal(
      () => on(listener, { signal: new AbortController() }),
      TypeError,
      'signal must be an AbortSignal, not object.',
    );
    expectRefusal(
      () => on(listener, { signal: null }),
      TypeError,
      'signal must be an AbortSignal, not null.',
    );
    expectRefusal(
      () => (kept.priority = '1'),
      TypeError,
      'priority must be a finite number, not "1".',
    );
    expectRefusal(() => create({ onError: 1 }), TypeError, 'onError must be a function, not 1.');
    expectRefusal(() => create(listener), TypeError, 'options must be an object, not function.');
    expect([count(), kept.priority]).toEqual([1, 2]);
  });
});
