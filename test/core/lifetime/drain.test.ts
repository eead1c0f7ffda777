import { EventEmitter as NodeEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeEach, describe, expect, it } from 'vitest';
import {
  bindMethod,
  CallbackManager,
  CommandMap,
  Delegate,
  EventDispatcher,
  listen,
  MulticastDelegate,
  Scope,
  Signal,
  whenIdle,
} from '../../../src';
import { dispatcherOf, EventEmitter } from '../../../src/extensions/emitter';
import { Scheduler } from '../../../src/extensions/time';
import { never, pair, turn } from '../../extensions/remote/pair';
import { expectRefusal, heapUsed, isCollected, rejection, settled } from '../../harness/helpers';
import { other } from '../../harness/other-copy';
import { inEachTier } from '../../harness/tiers';

let app, log;

beforeEach(() => {
  log = [];
  app = new Scope(undefined, { drain: true });
  app.add(() => log.push('closed'));
});

async function write() {
  await sleep(2);
  log.push('written');
}

/** Registers with `subscribe`, and gives that subscription and a way to make one call. */
const on = (make, subscribe, call) => (fn, options) => {
  const source = make();
  return [subscribe(source, fn, options), () => call(source)];
};
const dispatcher = () => new EventDispatcher();
const saved = (events, fn, options) => events.on('saved', fn, options);
const emit = (events) => events.emit('saved');
const commands = () => new CommandMap();
const save = (map, fn, options) => map.register('save', fn, options);
const scheduler = () => new Scheduler();
const tick = (time) => time.tick(1);
const SAVED = 'A listener of "saved"';

// prettier-ignore
const KINDS = {
  emit: [SAVED, on(dispatcher, saved, emit)],
  emitAsync: [SAVED, on(dispatcher, saved, (events) => events.emitAsync('saved'))],
  emitParallel: [SAVED, on(dispatcher, saved, (events) => events.emitParallel('saved'))],
  once: [SAVED, on(dispatcher, (events, fn, options) => events.once('saved', fn, options), emit)],
  onAny: [SAVED, on(dispatcher, (events, fn, options) => events.onAny(fn, options), emit)],
  'onAny, once': [SAVED, on(dispatcher, (events, fn, options) => events.onAny(fn, { ...options, once: true }), emit)],
  'an emitter': [SAVED, on(() => new EventEmitter(), (emitter, fn, options) => saved(dispatcherOf(emitter), fn, options), emit)],
  listen: [SAVED, on(() => new NodeEmitter(), (emitter, fn, options) => listen(emitter, 'saved', fn, { ...options, once: true }), emit)],
  'a signal': ['The listener "never"', on(() => new Signal(), (signal, fn, options) => signal.once(fn, options), emit)],
  execute: ['The command "save"', on(commands, save, (map) => map.execute('save'))],
  dispatch: ['The command "save"', on(commands, save, (map) => map.dispatch('save'))],
  'a Command object': ['The command "save"', on(commands, (map, execute, options) => save(map, { execute }, options), (map) => map.execute('save'))],
  'a delegate': ['The delegate method "save"', on(() => new Delegate(), (slot, save, options) => slot.set({ save }, options), (slot) => slot.invoke('save'))],
  'a timer': ['The timer "never"', on(scheduler, (time, fn, options) => time.after(1, fn, options), tick)],
  'a repeating timer': ['The timer "never"', on(scheduler, (time, fn, options) => time.every(1, fn, options), tick)],
  'a multicast delegate': ['A listener of "saved"', on(() => new MulticastDelegate(), (all, saved, options) => all.add({ saved }, options), (all) => all.invoke('saved'))],
};

inEachTier(() => {
  describe.each(Object.entries(KINDS))('%s', (_, [title, register]) => {
    async function expectDrained(call) {
      call();
      await app.disposeAsync();
      expect(log).toEqual(['written', 'closed']);
    }

    it('is awaited before the next step', () => expectDrained(register(write, { scope: app })[1]));

    it('is awaited in a scope below', () =>
      expectDrained(register(write, { scope: new Scope(new Scope(app)) })[1]));

    it('is awaited once it has been added, alone or in its scope', async () => {
      const [subscription, call] = register(write, {});
      const child = new Scope();
      const [, callInChild] = register(write, { scope: new Scope(child) });
      app.add(subscription);
      app.add(child);
      call();
      callInChild();
      await app.disposeAsync();
      expect(log).toEqual(['written', 'written', 'closed']);
    });

    it('is awaited though its scope was disposed meanwhile', () => {
      const child = new Scope(app);
      const [, call] = register(write, { scope: child });
      return expectDrained(() => (call(), child.dispose()));
    });

    it('is named when it outlasts the timeout', async () => {
      register(never, { scope: app })[1]();
      const error = await rejection(app.disposeAsync({ timeout: 1 }));
      expect(String(error)).toBe(
        `TimeoutError: ${title} took more than 1 ms, and was left behind.`,
      );
      expect(log).toEqual(['closed']);
    });
  });

  it('takes in a listener and a command that are hot already', async () => {
    const [signal, map] = [new Signal(), new CommandMap()];
    const work = (isReal) => isReal && write();
    const subscriptions = [signal.on(work), map.register('save', work)];
    for (let call = 0; call < 10_001; call++) map.execute('save', false);
    signal.emit(false);
    for (const each of subscriptions) app.add(each);
    signal.emit(true);
    map.execute('save', true);
    await app.disposeAsync();
    expect(log).toEqual(['written', 'written', 'closed']);
  });

  it('leaves off, pause, order and results as they are', async () => {
    const signal = new Signal();
    const first = () => 1;
    signal.on(first, { scope: app });
    const second = signal.on(async () => 2, { scope: app });
    signal.on(() => 3);
    signal.emit();
    expect(await Promise.all(signal.collect())).toEqual([1, 2, 3]);
    second.pause();
    expect([signal.off(first), signal.collect()]).toEqual([true, [3]]);
  });
});

describe.each(Object.entries(KINDS))("%s, and another copy's scope", (_, [title, register]) => {
  const ways = {
    'as its option': (fn, scope) => register(fn, { scope }),
    'as a parent': (fn, scope) => register(fn, { scope: new Scope(scope) }),
    'through add': (fn, scope, made = register(fn, {})) => (scope.add(made[0]), made),
    'through a scope that is added later'(fn, scope, child = new Scope()) {
      const made = register(fn, { scope: child });
      return (scope.add(child), made);
    },
  };

  beforeEach(() => {
    app = new other.Scope(undefined, { drain: true });
    app.add(() => log.push('closed'));
  });

  it.each(Object.keys(ways))('is awaited %s', async (way) => {
    ways[way](write, app)[1]();
    await app.disposeAsync();
    expect(log).toEqual(['written', 'closed']);
  });

  it.each(Object.keys(ways))('is named when it outlasts the timeout %s', async (way) => {
    ways[way](never, app)[1]();
    const error = await rejection(app.disposeAsync({ timeout: 1 }));
    expect([error.message, log]).toEqual([
      `${title} took more than 1 ms, and was left behind.`,
      ['closed'],
    ]);
  });
});

describe('the scope of an onDemand hook', () => {
  it.each([
    ['outlives the shutdown', () => ({})],
    ['ends earlier in it', () => ({ scope: app })],
  ])('is awaited if the listener %s', async (_, options) => {
    const [signal, events] = [new Signal(), new EventDispatcher()];
    signal.onDemand((scope) => scope.add(write), { scope: app });
    events.onDemand('a', (scope) => scope.add(write), { scope: app });
    signal.on(() => {}, options());
    events.on('a', () => {}, options());
    await app.disposeAsync();
    expect(log).toEqual(['written', 'written', 'closed']);
  });

  it('has its listeners drained, and is a Scope like any other', async () => {
    const [signal, source] = [new Signal(), new Signal()];
    let given;
    signal.onDemand((scope) => source.on(write, { scope: (given = scope) }), { scope: app });
    signal.on(() => {});
    source.emit();
    await app.disposeAsync();
    expect([log, given.constructor]).toEqual([['written', 'closed'], Scope]);
  });

  it('is let go of each time that it has closed', async () => {
    const signal = new Signal();
    let given;
    signal.onDemand((scope) => (given = scope), { scope: app });
    const openAndClose = () => (signal.on(() => {}).dispose(), [given, (given = null)][0].signal);
    expect(await isCollected(openAndClose)).toBe(true);
  });
});

it('ends each callback in its turn, a spent once too, and waits before the step that came earlier', async () => {
  const signal = new Signal();
  let release;
  signal.once(() => new Promise((resolve) => (release = resolve)).then(write), { scope: app });
  app.add(() => (log.push('released'), release()));
  signal.emit();
  await app.disposeAsync();
  expect(log).toEqual(['released', 'written', 'closed']);
});

it('keeps the order of a scope that is added with its members', async () => {
  const [child, signal] = [new Scope(), new Signal()];
  child.add(() => log.push('flushed'));
  signal.on(write, { scope: child });
  child.add(() => signal.emit());
  app.add(child);
  await app.disposeAsync();
  expect(log).toEqual(['written', 'flushed', 'closed']);
});

it('makes no new call while it waits, and waits for every call', async () => {
  const signal = new Signal();
  signal.on(write, { scope: app });
  signal.emit();
  signal.emit();
  const stopping = app.disposeAsync();
  signal.emit();
  await stopping;
  expect(log).toEqual(['written', 'written', 'closed']);
});

it('waits for a listener that began the shutdown', async () => {
  const signal = new Signal();
  signal.on(() => (app.disposeAsync(), write()), { scope: app });
  signal.emit();
  await app.disposeAsync();
  expect(log).toEqual(['written', 'closed']);
});

it('waits for the middleware around a command', async () => {
  const map = new CommandMap();
  map.use(async (_, next) => (next(), write()));
  map.register('save', () => {}, { scope: app });
  map.execute('save');
  await app.disposeAsync();
  expect(log).toEqual(['written', 'closed']);
});

it('lets a command run that was still with its schema or its middleware', async () => {
  const map = new CommandMap();
  const validate = (value) => sleep(2, { value });
  map.use((_, next) => sleep(2).then(next));
  map.register('save', { schema: { '~standard': { validate } }, execute: write }, { scope: app });
  map.execute('save');
  map.dispatch('save');
  await app.disposeAsync();
  expect(log).toEqual(['written', 'written', 'closed']);
});

it.each(['cancels its call', 'ends'])("waits for a link's handler whose caller %s", async (how) => {
  let onStart;
  const started = new Promise((resolve) => (onStart = resolve));
  const save = () => (onStart(), sleep(30).then(write));
  const { link } = pair({ commands: new CommandMap({ save }), scope: app });
  const abort = new AbortController();
  link.call('save', [], abort).catch(() => {});
  await started;
  if (how === 'ends') link.dispose();
  else abort.abort();
  await turn();
  await turn();
  await app.disposeAsync();
  expect(log).toEqual(['written', 'closed']);
});

it("sends the work's errors where they would have gone", async () => {
  const failure = new Error('failed');
  const fail = () => sleep(1).then(() => Promise.reject(failure));
  const unhandled = [];
  const listeners = process.listeners('unhandledRejection');
  process.removeAllListeners('unhandledRejection');
  process.on('unhandledRejection', (error) => unhandled.push(error));
  try {
    const [heard, unheard] = [new Signal({ onError: (error) => log.push(error) }), new Signal()];
    const map = new CommandMap();
    for (const signal of [heard, unheard]) signal.on(fail, { scope: app });
    map.register('save', fail, { scope: app });
    heard.emit();
    unheard.emit();
    const executed = rejection(map.execute('save'));
    await app.disposeAsync();
    await settled();
    expect([log, unhandled, await executed]).toEqual([[failure, 'closed'], [failure], failure]);
  } finally {
    process.removeAllListeners('unhandledRejection');
    for (const listener of listeners) process.on('unhandledRejection', listener);
  }
});

it('waits for nothing without the option, or above the scope that has it', async () => {
  const [plain, signal] = [new Scope(), new Signal()];
  new Scope(plain, { drain: true });
  signal.on(never, { scope: plain });
  signal.emit();
  await expect(plain.disposeAsync({ timeout: 50 })).resolves.toBeUndefined();
});

it('keeps nothing of callbacks and calls that have ended', async () => {
  const signal = new Signal();
  const spent = () => {
    const listener = async () => {};
    signal.once(listener, { scope: app });
    signal.emit();
    return listener;
  };
  expect(await isCollected(spent)).toBe(true);
  signal.on(async () => {}, { scope: app });
  async function heapAfterRounds() {
    for (let round = 0; round < 20_000; round++) await spent();
    await settled();
    return heapUsed();
  }
  const before = await heapAfterRounds();
  expect((await heapAfterRounds()) - before).toBeLessThan(500_000);
});

it('reaches through 20,000 nested scopes', async () => {
  const top = new Scope();
  let scope = top;
  for (let depth = 0; depth < 20_000; depth++) scope = new Scope(scope);
  const signal = new Signal();
  signal.on(write, { scope });
  app.add(top);
  signal.emit();
  await app.disposeAsync();
  expect(log).toEqual(['written', 'closed']);
});

it('refuses bad options, and joins no parent then', () => {
  const parent = new Scope();
  expectRefusal(() => new Scope(parent, null), TypeError, 'options must be an object, not null.');
  expectRefusal(
    () => new Scope(parent, { drain: 1 }),
    TypeError,
    'drain must be a boolean, not 1.',
  );
  expect(parent.toJSON().holding).toBe(0);
});

it('takes the scope of a demand hook for a Scope, but not for one of a subclass', () => {
  class Level extends Scope {}
  const signal = new Signal();
  signal.onDemand((scope) => log.push(scope instanceof Scope, scope instanceof Level));
  signal.on(() => {});
  const others = [new Level(), {}, null].map((value) => value instanceof Scope);
  expect([log, others, new Level() instanceof Level]).toEqual([
    [true, false],
    [true, false, false],
    true,
  ]);
});

it('passes on a result that is no promise, and a `this`', () => {
  const [signal, target] = [new Signal(), { value: 1 }];
  signal.on(
    bindMethod(target, function () {
      return this.value;
    }),
    { scope: app },
  );
  expect(signal.collect()).toEqual([1]);
});

it('holds nothing for a callback that has ended, or that has no work', async () => {
  const scope = new Scope(app);
  new Signal().on(() => {}, { scope }).dispose();
  new CallbackManager().register(() => {}, { scope });
  new other.CallbackManager().register(() => {}, { scope });
  await whenIdle(scope);
  expect(scope.toJSON().holding).toBe(2);
});
