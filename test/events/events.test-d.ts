import { expectTypeOf, it } from 'vitest';
import {
  EventDispatcher,
  Scope,
  Signal,
  STOP,
  type SignalView,
  type Subscription,
} from '../../src';

interface Events {
  hit: [damage: number, critical: boolean];
  said: [text: string];
  ready: [];
}

it('types a signal', () => {
  const hit = new Signal<[damage: number]>();
  hit.on((damage) => expectTypeOf(damage).toEqualTypeOf<number>());
  expectTypeOf(hit.next()).toEqualTypeOf<Promise<[damage: number]>>();
  expectTypeOf(hit.view).toEqualTypeOf<SignalView<[number]>>();
  // @ts-expect-error: a wrong argument
  hit.emit('3');
  // @ts-expect-error: a missing argument
  hit.emit();
  // @ts-expect-error: a wrong listener
  hit.on((damage: string) => damage);
  // @ts-expect-error: off needs a function
  hit.off(undefined);
  // @ts-expect-error: a view cannot emit
  hit.view.emit(3);
});

it('types results, and lets any listener stop', () => {
  const votes = new Signal<[], number>();
  const stop = () => STOP;
  votes.on(stop);
  expectTypeOf(votes.collect()).toEqualTypeOf<number[]>();
  // @ts-expect-error: a wrong result
  votes.on(() => 'yes');
});

it('types a dispatcher from an interface', () => {
  const events = new EventDispatcher<Events>({
    onError: (_, name) => expectTypeOf(name).toEqualTypeOf<keyof Events>(),
  });
  events.on('hit', (...args) => expectTypeOf(args).toEqualTypeOf<Events['hit']>());
  events.onAny((name, ...args) => {
    expectTypeOf(name).toEqualTypeOf<keyof Events>();
    expectTypeOf(args[0]).toExtend<number | boolean | string | undefined>();
  });
  events.onAny((name) => name);
  expectTypeOf(events.view.next('said')).toEqualTypeOf<Promise<[text: string]>>();
  // @ts-expect-error: an unknown name
  events.emit('miss');
  // @ts-expect-error: one too many
  events.emit('ready', 1);
  // @ts-expect-error: another name's arguments
  events.post('hit', 'text');
  // @ts-expect-error: a name's arguments are a tuple
  new EventDispatcher<{ hit: number }>();
});

it('disposes with using', () => {
  expectTypeOf<Subscription>().toExtend<Disposable>();
  expectTypeOf<Scope>().toExtend<Disposable & Subscription>();
  new Scope().add({ [Symbol.dispose]() {} });
  expectTypeOf<Scope>().toExtend<AsyncDisposable>();
  new Scope().add({ async [Symbol.asyncDispose]() {} });
  new Scope().add({ unsubscribe() {} });
  // @ts-expect-error: nothing to dispose with
  new Scope().add({ close() {} });
});
