import 'reflect-metadata';
import { EventEmitter as NodeEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { container } from 'tsyringe';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import {
  _1,
  bindMethod,
  CallbackManager,
  CommandMap,
  Delegate,
  EventDispatcher,
  listen,
  MulticastDelegate,
  onWeak,
  Scope,
  Signal,
  toObservable,
  whenIdle,
} from '../../../src';
import { traceCallbacks, watchSubscriptions } from '../../../src/extensions/debug';
import { EventEmitter } from '../../../src/extensions/emitter';
import { EventEmitter as EventEmitter3 } from '../../../src/extensions/emitter/eventemitter3';
import { Stage } from '../../../src/extensions/scene';
import { delay, Scheduler } from '../../../src/extensions/time';
import { decorators, wire } from '../../../src/extensions/tsyringe';
import {
  isCollected,
  rejection,
  settled,
  throwing,
  thrownBy,
  watchUnhandled,
} from '../../harness/helpers';
import { inEachTier } from '../../harness/tiers';
import { pair } from '../remote/pair';

let tracing, calls, ends, logged;
const titles = () => calls.splice(0).map(({ title }) => title);
const use = (made, step) => step(made);
function hear() {}

class Receipts {
  send() {
    return this;
  }
}

beforeEach(() => {
  [tracing, calls, ends, logged] = [new Scope(), [], [], []];
  vi.spyOn(console, 'error').mockImplementation((error) => logged.push(error));
  traceCallbacks((call, run) => (calls.push(call), run((end) => ends.push(end))), {
    scope: tracing,
  });
});

afterEach(() => {
  tracing.dispose();
  vi.restoreAllMocks();
});

inEachTier(() => {
  // prettier-ignore
  it.each([
    ['listener: hear', () => use(new Signal(), (it) => (it.on(hear), it.emit()))],
    ['listener: hear', () => use(new Signal({ replay: true }), (it) => (it.emit(), it.once(hear)))],
    ['listener: hear', () => use(new Signal(), (it) => (onWeak(it, it, hear), it.emit()))],
    ['listener paid: hear', () => use(new EventDispatcher(), (it) => (it.on('paid', hear), it.emit('paid')))],
    ['listener paid: hear', () => use(new EventDispatcher(), (it) => (it.once('paid', hear), it.emitAsync('paid')))],
    ['listener paid: hear', () => use(new EventDispatcher(), (it) => (it.onMatch('p*', hear), it.emit('paid')))],
    ['listener paid: hear', () => use(new EventEmitter(), (it) => it.prependOnceListener('paid', hear).emit('paid'))],
    ['listener paid: hear', () => use(new EventEmitter3(), (it) => it.once('paid', hear).emit('paid'))],
    ['listener paid: hear', () => use(new NodeEmitter(), (it) => (listen(it, 'paid', hear), it.emit('paid')))],
    ['listener paid: hear', () => use(new EventEmitter(), (it) => (listen(it, 'paid', hear), it.emit('paid')))],
    ['listener paid: hear', () => use(new EventDispatcher(), (it) => (it.onDemand('paid', hear), it.on('paid', () => {})))],
    ['listener down: hear', () => use(new Stage().pointers, (it) => (it.on({ down: hear }), it.dispatch('down', [{ id: 1, x: 0, y: 0 }])))],
    ['listener down: hear', () => use(new Stage().pointers, (it) => (it.onBatch({ down: hear }), it.dispatch('down', [{ id: 1, x: 0, y: 0 }])))],
    ['command save: hear', () => new CommandMap({ save: hear }).execute('save')],
    ['command save: hear', () => new CommandMap({ save: { execute: hear } }).dispatch('save')],
    ['middleware save: hear', () => use(new CommandMap({ save() {} }), (it) => (it.use(hear), it.execute('save')))],
    ['check db: hear', () => use(new CallbackManager(), (it) => (it.register(hear, { name: 'db' }), it.run()))],
    ['delegate save: hear', () => use(new Delegate(), (it) => (it.set({ save: hear }), it.invoke('save')))],
    ['delegate save: hear', () => use(new MulticastDelegate(), (it) => (it.add({}), it.add({ save: hear }), it.invoke('save')))],
    ['timer: hear', () => use(new Scheduler(), (it) => (it.after(1, hear), it.tick(1)))],
    ['timer: hear', () => use(new Scheduler(), (it) => (it.onFrame(hear), it.tick(1)))],
  ])('sees %s (%#)', async (title, act) => {
    await act();
    expect([titles(), ends]).toEqual([[title], [{ ok: true, durationMs: expect.any(Number) }]]);
  });

  it('leaves `this`, off and the lists of an emitter as they were', () => {
    const [emitter, context, selves] = [new EventEmitter(), {}, []];
    function note() {
      selves.push(this);
    }
    emitter.on('a', note).once('a', note);
    expect([
      emitter.listeners('a'),
      emitter.rawListeners('a').map((raw) => raw.listener ?? raw),
    ]).toEqual([
      [note, note],
      [note, note],
    ]);
    emitter.emit('a');
    new EventEmitter3().on('a', note, context).emit('a');
    expect([selves, emitter.off('a', note).listenerCount('a')]).toEqual([
      [emitter, emitter, context],
      0,
    ]);
  });

  it('sees every call of a CommandMap that has grown hot', () => {
    const commands = new CommandMap({ hear });
    for (let count = 0; count < 10_100; count++) commands.execute('hear');
    expect(calls).toHaveLength(10_100);
  });
});

it('gives the parts of a call, and the line that registered a function with no name', () => {
  const events = new EventDispatcher();
  events.on('paid', () => {});
  events.emit('paid', 'secret');
  const callback = expect.stringMatching(/trace\.test\.ts:\d+$/);
  const title = `listener paid: ${calls[0].callback}`;
  expect(calls).toEqual([{ kind: 'listener', name: 'paid', callback, title, args: ['secret'] }]);
});

it('names a bound method with its class, and keeps its object', () => {
  const [signal, receipts] = [new Signal(), new Receipts()];
  for (const method of ['send', receipts.send]) {
    signal.on(bindMethod(receipts, method));
    signal.once(bindMethod(receipts, method, _1));
  }
  expect([signal.collect(), titles()]).toEqual([
    Array(4).fill(receipts),
    Array(4).fill('listener: Receipts.send'),
  ]);
});

it('names a wired method, as the leak watch does', async () => {
  class Store {}
  const { onEvent, onCommand, onCheck } = decorators();
  Store.prototype.save = function decorated() {};
  for (const mark of [onEvent('paid'), onCommand('save'), onCheck()])
    mark(Store.prototype, 'save', { value: hear });
  const [child, watch] = [container.createChildContainer(), watchSubscriptions({ scope: tracing })];
  wire(child, [Store]);
  child.resolve(EventDispatcher).emit('paid');
  child.resolve(CommandMap).execute('save');
  await child.resolve(CallbackManager).run();
  child.resolve(CommandMap).use(hear);
  expect(titles()).toEqual([
    'listener paid: Store.save',
    'command save: Store.save',
    'check save: Store.save',
  ]);
  expect(thrownBy(() => watch.assertNone()).message.match(/(?<=× ).*(?= at )/g)).toEqual([
    'listener "paid" (Store.save)',
    'command "save" (Store.save)',
    'check "save" (Store.save)',
    'middleware (hear)',
  ]);
});

it('sees a call that a demand hook makes while the listener is still being added', () => {
  const events = new EventDispatcher();
  events.onDemand('a', function start() {
    events.emit('a');
  });
  events.on('a', hear);
  expect(titles()).toEqual(['listener a: start', 'listener a: hear']);
});

it('sees none of our own listeners', async () => {
  const [events, scheduler] = [new EventDispatcher(), new Scheduler()];
  const { link } = pair({ events });
  const heard = [events.next('a'), events.stream('a').next(), link.events.next('a')];
  toObservable(events.signalOf('a')).subscribe(hear);
  scheduler.run(delay(1));
  scheduler.tick(1);
  await vi.waitFor(() => expect(events.listenerCount('a')).toBe(4));
  events.emit('a');
  await Promise.all(heard);
  expect(titles()).toEqual([]);
});

it('sees only what is registered while it runs, and only while it runs', () => {
  const signal = new Signal();
  signal.on(hear);
  tracing.pause();
  signal.on(function unseen() {});
  signal.emit();
  tracing.resume();
  signal.emit();
  tracing.dispose();
  expect([signal.collect().length, titles()]).toEqual([2, ['listener: hear']]);
});

it('tells of the end once a promise has settled, and of each failure', async () => {
  const commands = new CommandMap({
    slow: () => sleep(20, 'late'),
    throws: throwing('now'),
    rejects: () => sleep(1).then(throwing('later')),
  });
  const slow = commands.execute('slow');
  expect([ends.length, await slow, ends[0].durationMs > 10]).toEqual([0, 'late', true]);
  expect([
    thrownBy(() => commands.execute('throws')),
    await rejection(commands.execute('rejects')),
  ]).toEqual(['now', 'later']);
  expect(ends.slice(1)).toMatchObject([
    { ok: false, error: 'now' },
    { ok: false, error: 'later' },
  ]);
});

it('leaves a rejection unhandled', async () => {
  const [unhandled, signal] = [watchUnhandled(), new Signal()];
  signal.on(() => Promise.reject('why'));
  signal.emit();
  await settled();
  expect(unhandled).toEqual(['why']);
});

describe.each([
  ['throws', throwing('mine'), ['mine']],
  ['throws after run', (_, run) => (run(), throwing('mine')()), ['mine']],
  ['rejects', async () => throwing('mine')(), ['mine']],
  ['has an ended that throws', (_, run) => run(throwing('mine')), ['mine']],
  ['never calls run', () => 'other', []],
  ['calls run twice', (_, run) => (run(), run(throwing('again'))), []],
  ['changes the arguments', ({ args }, run) => (args.fill(0), run()), []],
])('a tracer that %s', (_, tracer, errors) => {
  it('changes nothing of the call', async () => {
    traceCallbacks(tracer, { scope: tracing });
    const double = vi.fn((value) => 2 * value);
    expect([new CommandMap({ double }).execute('double', 2), double.mock.calls]).toEqual([
      4,
      [[2]],
    ]);
    await settled();
    expect(logged).toEqual(errors);
  });
});

it('tells the end to a tracer that calls run late', async () => {
  const ended = new Promise((resolve) =>
    traceCallbacks((_, run) => sleep(1).then(() => run(resolve)), { scope: tracing }),
  );
  new CommandMap({ hear }).execute('hear');
  expect(await ended).toMatchObject({ ok: true });
});

it('nests tracers with the oldest outermost, and traces nothing that they call themselves', () => {
  const [log, seen] = [new Signal(), []];
  const [outer] = ['outer', 'inner'].map((name) =>
    traceCallbacks((_, run) => (log.emit(name), run(() => log.emit(`${name} ends`))), {
      scope: tracing,
    }),
  );
  outer.pause();
  outer.resume();
  log.on((line) => seen.push(line));
  new CommandMap({ save: () => seen.push('save') }).execute('save');
  expect(seen).toEqual(['outer', 'inner', 'save', 'inner ends', 'outer ends']);
});

it('works beside drain, whichever comes first', async () => {
  const [work, seen] = [new Scope(undefined, { drain: true }), []];
  const signal = new Signal({ onError: (error) => sleep(2).then(() => seen.push(error)) });
  const fail = () => sleep(1).then(throwing('why'));
  signal.on(fail, { scope: work });
  work.add(signal.on(fail));
  signal.emit();
  await whenIdle(work);
  expect([seen, titles()]).toEqual([
    ['why', 'why'],
    ['listener: fail', 'listener: fail'],
  ]);
});

it('keeps no callback alive, though its subscription is kept', async () => {
  let kept;
  const ended = (listener = () => {}) => ((kept = new Signal().on(listener)).dispose(), listener);
  expect([await isCollected(ended), kept.active]).toEqual([true, false]);
});

it('refuses what is no function', () => {
  expect(() => traceCallbacks({})).toThrow('tracer must be a function, not object.');
});
