import { EventEmitter as NodeEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import * as own from '../../../src';
import {
  CommandMap,
  Delegate,
  EventDispatcher,
  listen,
  MulticastDelegate,
  Scope,
  Signal,
  whenIdle,
} from '../../../src';
import { Scheduler } from '../../../src/extensions/time';
import { never, pair } from '../../extensions/remote/pair';
import { heapUsed, isCollected, rejection, settled, throwing } from '../../harness/helpers';
import { other } from '../../harness/other-copy';

let work, log;

beforeEach(() => {
  work = new Scope(undefined, { drain: true });
  log = [];
});

afterEach(() => void vi.useRealTimers());

const write = (text = 'written') => sleep(5).then(() => log.push(text));
const stillRunning = async (scope = work) =>
  (await rejection(whenIdle(scope, { timeout: 1 }))).message.split('Still running: ')[1];

/** Starts one call of `fn` in `scope`. */
function start(fn, scope = work, { Signal } = own) {
  const signal = new Signal();
  const subscription = signal.on(fn, { scope });
  signal.emit();
  return subscription;
}

it('waits for a cascade to its end, and changes nothing', async () => {
  const events = new EventDispatcher();
  events.on('ordered', () => write('charged').then(() => events.emit('paid')), { scope: work });
  events.on('paid', () => write('receipt'), { scope: new Scope(work) });
  for (const rounds of [1, 2]) {
    events.emit('ordered');
    await whenIdle(work);
    expect(log).toEqual(Array(rounds).fill(['charged', 'receipt']).flat());
  }
});

it('waits for no work outside the scope', async () => {
  const inner = new Scope(work);
  start(never);
  start(never, new Scope(work));
  await expect(whenIdle(inner)).resolves.toBeUndefined();
});

it('takes no gap of microtasks for idleness', async () => {
  const hook = new Signal();
  const dawdle = async () => {
    for (let count = 0; count < 1000; count++) await new Promise(process.nextTick);
  };
  for (const name of 'ab') {
    hook.on(dawdle);
    hook.on(() => write(name), { scope: work });
  }
  hook.emitAsync();
  await whenIdle(work);
  expect(log).toEqual(['a', 'b']);
});

it('waits for a callback with several calls, and for one in two scopes', async () => {
  const [signal, second] = [new Signal(), new Scope(undefined, { drain: true })];
  second.add(signal.on((ms) => sleep(ms).then(() => log.push(ms)), { scope: work }));
  for (const scope of [work, second]) {
    for (const ms of [1, 20]) signal.emit(ms);
    await whenIdle(scope);
    expect(log.splice(0)).toEqual([1, 20]);
  }
});

it('sees the work of a scope that is added while it is busy, or that has been disposed', async () => {
  const job = new Scope(undefined, { drain: true });
  start(() => write(), job);
  work.add(job).dispose();
  await whenIdle(work);
  expect(log).toEqual(['written']);
});

it.each([
  ['a listener', (job) => start(never, job)],
  [
    'a scope that is stuck',
    (job, inner = new Scope(job)) => (start(never, inner), inner.disposeAsync()),
  ],
  ["another copy's listener", (job) => start(never, job, other)],
])('waits no more for %s that a timeout has left behind', async (_, hang) => {
  const job = new Scope(work);
  hang(job);
  await rejection(job.disposeAsync({ timeout: 1 }));
  await expect(whenIdle(work)).resolves.toBeUndefined();
});

it('hears through 20,000 nested scopes', async () => {
  let scope = work;
  for (let depth = 0; depth < 20_000; depth++) scope = new Scope(scope);
  start(never, scope);
  expect(await stillRunning()).toBe('the listener "never".');
});

describe('its timeout', () => {
  function hang() {
    return never();
  }
  const scope = () => ({ scope: work });
  const use = (made, step) => step(made);

  // prettier-ignore
  it.each([
    ['a listener of "paid" ("hang")', () => use(new EventDispatcher(), (it) => (it.on('paid', hang, scope()), it.emit('paid')))],
    ['a listener of "paid" ("hang")', () => use(new EventDispatcher(), (it) => (it.onAny(hang, scope()), it.emit('paid')))],
    ['a listener of "paid" ("hang")', () => use(new NodeEmitter(), (it) => (listen(it, 'paid', hang, scope()), it.emit('paid')))],
    ['a listener of "paid" ("hang")', () => use(new MulticastDelegate(), (it) => (it.add({ paid: hang }, scope()), it.invoke('paid')))],
    ['the listener "hang"', () => start(hang)],
    ['the command "save" ("hang")', () => use(new CommandMap(), (it) => (it.register('save', hang, scope()), it.dispatch('save')))],
    ['the command "save" ("hang")', () => use(new CommandMap(), (it) => (it.register('save', { execute: hang }, scope()), it.execute('save')))],
    ['the delegate method "hang"', () => use(new Delegate(), (it) => (it.set({ hang }, scope()), it.invoke('hang')))],
    ['the timer "hang"', () => use(new Scheduler(), (it) => (it.after(0, hang, scope()), it.tick(1)))],
    ['the stream of "paid"', () => use(new EventDispatcher(), (it) => (log.push(it.stream('paid', scope())), log[0].next(), it.emit('paid')))],
    ['a stream', () => use(new Signal(), (it) => (log.push(it.stream(scope())), log[0].next(), it.emit()))],
    ['the onError of "paid" ("hang")', () => use(new EventDispatcher({ onError: hang }), (it) => (it.on('paid', throwing(1), scope()), it.emit('paid')))],
  ])('names %s (%#)', async (title, begin) => {
    begin();
    expect(await stillRunning()).toBe(`${title}.`);
  });

  it('names each thing once, and nothing that has ended', async () => {
    start(async function quick() {});
    for (const each of [hang, never, hang]) start(each, new Scope(work));
    expect(String(await rejection(whenIdle(work, { timeout: 5 })))).toBe(
      'TimeoutError: The scope was not idle within 5 ms. Still running: the listener "hang"; the listener "never".',
    );
  });
});

describe('a stream', () => {
  async function read(stream) {
    for await (const [text] of stream) {
      await write(text);
      if (text === 'last') break;
    }
  }

  it.each([
    ['goes on', () => {}],
    ['has been cleared', (signal) => signal.clear()],
    ['has lost its scope', (_, job) => job.dispose()],
  ])('is work until its reader has had the buffer, if it %s', async (_, end) => {
    const [signal, job] = [new Signal(), new Scope(work)];
    read(signal.stream({ scope: job }));
    for (const text of 'abc') signal.emit(text);
    end(signal, job);
    await whenIdle(work);
    expect(log).toEqual([...'abc']);
  });

  it('is work until the last of its readers waits', async () => {
    const signal = new Signal();
    const stream = signal.stream({ scope: work });
    const pool = async () => {
      for await (const [ms] of stream) log.push(await sleep(ms, ms));
    };
    for (const reader of [pool, pool]) reader();
    for (const ms of [20, 1]) signal.emit(ms);
    await whenIdle(work);
    expect(log).toEqual([1, 20]);
  });

  it('is no work if nobody reads it, or its reader has left', async () => {
    const signal = new Signal();
    signal.stream({ scope: work });
    read(signal.stream({ scope: work }));
    for (const text of ['last', 'unread']) signal.emit(text);
    await whenIdle(work);
    expect(log).toEqual(['last']);
  });

  it('is no work once it has ended and its reader has dropped it', async () => {
    const signal = new Signal();
    const readOnce = () => {
      const stream = signal.stream({ scope: work });
      stream.next();
      signal.emit();
      signal.clear();
      return stream;
    };
    expect(await isCollected(readOnce)).toBe(true);
    await expect(whenIdle(work)).resolves.toBeUndefined();
  });

  it('is not awaited by a shutdown', async () => {
    const signal = new Signal();
    read(signal.stream({ scope: work }));
    signal.emit('a');
    await work.disposeAsync();
    expect(log).toEqual([]);
    await whenIdle(work);
  });
});

describe('the promise of an onError', () => {
  const onError = (error) => write(error);

  // prettier-ignore
  const WAYS = {
    emit: (fn, options, it = new Signal({ onError })) => (it.on(fn, options), it.emit()),
    once: (fn, options, it = new EventDispatcher({ onError })) => (it.once('a', fn, options), it.emit('a')),
    emitAsync: (fn, options, it = new Signal({ onError })) => (it.on(fn, options), it.emitAsync()),
    emitParallel: (fn, options, it = new Signal({ onError })) => (it.on(fn, options), it.emitParallel()),
    collect: (fn, options, it = new Signal({ onError })) => (it.on(fn, options), it.collect()),
    invoke: (fn, options, it = new MulticastDelegate({ onError })) => (it.add({ fn }, options), it.invoke('fn')),
    'a timer': (fn, options, it = new Scheduler({ onError })) => (it.after(0, fn, options), it.tick(1)),
  };

  describe.each([
    ['throws', throwing('why')],
    ['rejects', () => sleep(1).then(throwing('why'))],
  ])('for a callback that %s', (_, fail) => {
    it.each(Object.keys(WAYS))('is work, under %s', async (way) => {
      const job = new Scope(work);
      WAYS[way](fail, { scope: job });
      job.dispose();
      await whenIdle(work);
      expect(log).toEqual(['why']);
    });

    it("is work, for a link's callback", async () => {
      const commands = new CommandMap({ tell: (callback) => void callback() });
      await pair({ commands }, { scope: work, onError }).link.call('tell', [fail]);
      await whenIdle(work);
      expect(log).toEqual(['why']);
    });
  });

  it('belongs to the scope of the listener that failed, though others fail alike', async () => {
    const scopes = [new Scope(work), new Scope(work)];
    const [failing, handling] = [sleep(1).then(throwing('why')), [never, () => write(), never]];
    const signal = new Signal({ onError: () => handling.shift()() });
    for (const scope of [undefined, ...scopes]) signal.on(() => failing, { scope });
    signal.emit();
    await whenIdle(scopes[0]);
    expect([log, await stillRunning(scopes[1])]).toEqual([['written'], 'the onError "onError".']);
  });

  it('is no work for the error of a listener outside', async () => {
    const signal = new Signal({ onError: (error) => error === 'outer' && never() });
    signal.on(throwing('inner'), { scope: work });
    signal.on(throwing('outer'));
    signal.emit();
    await expect(whenIdle(work)).resolves.toBeUndefined();
  });

  it('is not awaited by a shutdown, which it may have begun', async () => {
    const signal = new Signal({ onError: () => work.disposeAsync().then(() => log.push('ended')) });
    signal.on(throwing('why'), { scope: work });
    signal.emit();
    await whenIdle(work);
    expect(log).toEqual(['ended']);
  });

  it('keeps no error alive', async () => {
    const signal = new Signal({ onError() {} });
    signal.on((error) => throwing(error)(), { scope: work });
    expect(await isCollected((error = {}) => (signal.emit(error), error))).toBe(true);
  });
});

describe('under fake timers', () => {
  beforeEach(() => void vi.useFakeTimers());

  it('needs none to be advanced, and leaves none behind', async () => {
    start(async () => log.push(await 'done'));
    await whenIdle(work, { timeout: 1000 });
    expect([log, vi.getTimerCount()]).toEqual([['done'], 0]);
  });

  it('does so too on a host with no MessageChannel', async () => {
    vi.stubGlobal('MessageChannel', undefined);
    await expect(whenIdle(work).finally(vi.unstubAllGlobals)).resolves.toBeUndefined();
  });

  it('does not time out a scope that is idle', async () => {
    const idle = whenIdle(work, { timeout: 1000 });
    vi.runAllTimers();
    await expect(idle).resolves.toBeUndefined();
  });
});

it.each([
  ["another copy's scope", () => other.whenIdle, () => start(never, work)],
  ["another copy's listener", () => whenIdle, () => start(never, work, other)],
  [
    "a scope below another copy's",
    () => whenIdle,
    () => start(never, new Scope(new other.Scope(work))),
  ],
])('sees the work of %s', async (_, wait, hang) => {
  await wait()(work);
  hang();
  await expect(wait()(work, { timeout: 1 })).rejects.toThrow(
    'Still running: the listener "never".',
  );
});

it('rejects with the reason of its signal, now or later', async () => {
  const controller = new AbortController();
  start(never);
  const early = whenIdle(work, controller);
  controller.abort('enough');
  expect(await Promise.all([early, whenIdle(work, controller)].map(rejection))).toEqual([
    'enough',
    'enough',
  ]);
});

it('keeps nothing of a wait that has ended', async () => {
  const { signal } = new AbortController();
  async function heapAfterWaits() {
    await Promise.all(Array.from({ length: 2000 }, () => whenIdle(work, { signal, timeout: 1e6 })));
    await settled().then(settled);
    return heapUsed();
  }
  const before = await heapAfterWaits();
  expect((await heapAfterWaits()) - before).toBeLessThan(300_000);
});

it.each([
  [() => [new Scope()], /^whenIdle needs a scope that drains.*drain: true/],
  [() => [start(never)], /^scope must be a Scope, not object/],
  [() => [undefined], /^scope must be a Scope, not undefined/],
  [() => [work, 5], /^options must be an object/],
  [() => [work, { timeout: 0 }], /^timeout must be above 0/],
  [() => [work, { signal: {} }], /^signal must be an AbortSignal/],
])('rejects for bad arguments (%#)', (args, message) =>
  expect(whenIdle(...args())).rejects.toThrow(message),
);

it('still waits in one scope for the work that another has left behind', async () => {
  const second = new Scope(undefined, { drain: true });
  second.add(start(never));
  await rejection(second.disposeAsync({ timeout: 1 }));
  expect(await stillRunning()).toBe('the listener "never".');
});
