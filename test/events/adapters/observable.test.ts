import { firstValueFrom, from, take, toArray } from 'rxjs';
import { expect, it, vi } from 'vitest';
import { EventDispatcher, Scope, Signal, STOP, toObservable } from '../../../src';
import { throwing } from '../../harness/helpers';

it("gives RxJS each emit's arguments from its subscribing on, and completes on a clear", async () => {
  const events = new EventDispatcher();
  const observable = from(toObservable(events.signalOf('hit')));
  events.emit('hit', 0);
  const all = firstValueFrom(observable.pipe(toArray()));
  events.emit('hit', 1, true);
  events.emit('hit');
  events.clearAll();
  expect(await all).toEqual([[1, true], []]);
});

it.each([false, true])('unsubscribes at once (from a replay: %s)', (replay) => {
  const hit = new Signal({ replay });
  const next = vi.fn();
  if (replay) hit.emit(1);
  from(toObservable(hit)).pipe(take(1)).subscribe(next);
  if (!replay) hit.emit(1);
  expect([next.mock.calls, hit.listenerCount]).toEqual([[[[1]]], 0]);
});

it('completes with its scope, and not when it is unsubscribed', () => {
  const [scope, complete] = [new Scope(), vi.fn()];
  const observable = toObservable(new Signal(), { scope });
  observable.subscribe({ complete }).unsubscribe();
  observable.subscribe({ complete });
  scope.dispose();
  expect(complete).toHaveBeenCalledOnce();
});

it('takes a function, whose result does not stop the emit', () => {
  const hit = new Signal();
  toObservable(hit.view).subscribe(() => STOP);
  expect([hit.listenerCount, hit.emit()]).toEqual([1, true]);
});

it('has RxJS report a source that fails to start', async () => {
  const hit = new Signal();
  hit.onDemand(throwing('why'));
  await expect(firstValueFrom(from(toObservable(hit)))).rejects.toBe('why');
});

it('takes a function, or an observer with only some of its members', () => {
  const [signal, next, complete] = [new Signal(), vi.fn(), vi.fn()];
  const observable = toObservable(signal);
  for (const observer of [next, { complete }]) observable.subscribe(observer);
  signal.emit(1);
  signal.clear();
  expect([next.mock.calls, complete.mock.calls]).toEqual([[[[1]]], [[]]]);
  expect(() => observable.subscribe(1)).toThrow('observer must be an object or a function, not 1.');
  expect(() => toObservable(signal, 1)).toThrow('options must be an object');
  for (const source of [undefined, {}])
    expect(() => toObservable(source)).toThrow('source must be');
});

it('is found under Symbol.observable where something has defined that', () => {
  const key = (Symbol.observable = Symbol('observable'));
  const observable = toObservable(new Signal());
  delete Symbol.observable;
  expect(observable[key]()).toBe(observable);
});

it("works on a user's own view", () => {
  const dispose = vi.fn();
  toObservable({ on: () => ({ dispose }) })
    .subscribe({})
    .unsubscribe();
  expect(dispose).toHaveBeenCalledOnce();
});
