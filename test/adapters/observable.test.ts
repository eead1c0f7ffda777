import { firstValueFrom, from, take, toArray } from 'rxjs';
import { expect, it, vi } from 'vitest';
import { EventDispatcher, Scope, Signal, STOP, toObservable } from '../../src';
import { throwing } from '../support/helpers';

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
