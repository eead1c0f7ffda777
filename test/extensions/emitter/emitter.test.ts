import { runInNewContext } from 'node:vm';
import { errorMonitor, EventEmitter as NodeEmitter, on, once } from 'node:events';
import { Readable } from 'node:stream';
import { inherits, inspect } from 'node:util';
import { EventEmitter as Emitter3 } from 'eventemitter3';
import { proxy } from 'valtio/vanilla';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { computed, reactive, ref } from '@vue/reactivity';
import { CommandHistory, EventDispatcher, listen, Scope } from '../../../src';
import { watchSubscriptions } from '../../../src/extensions/debug';
import { dispatcherOf, EventEmitter } from '../../../src/extensions/emitter';
import { EventEmitter as Ours3 } from '../../../src/extensions/emitter/eventemitter3';
import { expectRefusal, heapGrowth, isCollected, throwing, thrownBy } from '../../harness/helpers';
import { inEachTier } from '../../harness/tiers';

let calls;
const log = (name) => () => void calls.push(name);
beforeEach(() => {
  calls = [];
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  return () => warn.mockRestore();
});

const membersOf = (emitter) => {
  const names = [];
  for (const name in emitter) if (!name.startsWith('_')) names.push(name);
  return names.sort();
};

describe.each([
  ['callwire/emitter', EventEmitter, NodeEmitter],
  ['callwire/eventemitter3', Ours3, Emitter3],
])('%s', (_, Emitter, Original) => {
  it("has the original's members, and no other name that a subclass could want", () => {
    const emitter = new Emitter();
    expect(membersOf(emitter)).toEqual(membersOf(new Original()));
    expect(Object.getOwnPropertyNames(Emitter.prototype).sort()).toEqual(
      [...membersOf(emitter), 'constructor'].sort(),
    );
    expect([Object.getOwnPropertyNames(emitter), Emitter.EventEmitter]).toEqual([[], Emitter]);
    expect(inspect(emitter)).toMatch(/^EventEmitter \{/);
  });

  it('skips a listener that was removed mid-dispatch, and goes on after one that throws', () => {
    const emitter = new Emitter();
    const removed = log('removed');
    emitter.on('a', () => emitter.off('a', removed)).on('a', removed);
    emitter.on('a', throwing('why')).on('a', log('last'));
    expect([thrownBy(() => emitter.emit('a')), calls]).toEqual(['why', ['last']]);
  });

  it('emits no newListener, and gives no warning at a count', async () => {
    const emitter = new Emitter().on('newListener', log('new'));
    const warned = log('warning');
    process.on('warning', warned);
    for (let count = 0; count < 50; count++) emitter.on('a', () => {});
    await new Promise((resolve) => setTimeout(resolve));
    process.off('warning', warned);
    expect(calls).toEqual([]);
  });

  const ways = {
    'util.inherits'() {
      function Old() {
        Emitter.call(this);
      }
      inherits(Old, Emitter);
      return () => new Old();
    },
    'an instance as the prototype'() {
      function Old() {
        Emitter.call(this);
      }
      Old.prototype = new Emitter();
      return () => new Old();
    },
    'no call of the constructor': () => () => Object.create(Emitter.prototype),
    'a mix into a function': () => () => Object.assign(() => {}, Emitter.prototype),
  };

  it.each(Object.keys(ways))('can be extended by %s', (way) => {
    const create = ways[way]();
    const [first, second] = [create(), create()];
    first.on('a', log('first'));
    dispatcherOf(second).on('a', log('second'));
    expect([first.emit('a'), second.emit('a'), calls]).toEqual([true, true, ['first', 'second']]);
  });

  it('keeps its listeners when its constructor is called again', () => {
    const emitter = new Emitter().on('a', log('kept'));
    Emitter.call(emitter);
    expect(emitter.emit('a')).toBe(true);
  });

  it.each([
    ["Vue's reactive", reactive],
    ["Vue's ref", (value) => ref(value).value],
    ["valtio's proxy", (value) => proxy({ value }).value],
    [
      'a deep freeze',
      (value) => (
        Reflect.ownKeys(value).forEach((key) => Object.freeze(value[key])),
        Object.freeze(value)
      ),
    ],
  ])('works inside %s', (_, wrap) => {
    const emitter = new Emitter();
    const wrapped = wrap(emitter);
    const removed = log('removed');
    wrapped.on('a', log('on')).once('a', log('once')).on('a', removed).off('a', removed);
    wrapped.emit('a');
    emitter.emit('a');
    expect([calls, wrapped.eventNames()]).toEqual([['on', 'once', 'on'], ['a']]);
    expect(dispatcherOf(wrapped)).toBe(dispatcherOf(emitter));
  });

  it("lets a listener change a subclass's fields reactively", () => {
    class Counter extends Emitter {
      count = 0;
    }
    const counter = reactive(new Counter());
    const shown = computed(() => counter.count);
    counter.on('tick', function () {
      this.count++;
    });
    expect([shown.value, counter.emit('tick'), shown.value]).toEqual([0, true, 1]);
  });

  it('refuses a listener that is no function, and a detached call', () => {
    const emitter = new Emitter();
    for (const method of ['on', 'once']) {
      expectRefusal(
        () => emitter[method]('a', 5),
        TypeError,
        'listener must be a function, not 5.',
      );
    }
    const { emit } = emitter;
    expect(() => emit('a')).toThrow(/without its object/);
    expect(emitter.eventNames()).toEqual([]);
  });

  it('lets go of removed listeners, and of unused names', async () => {
    const emitter = new Emitter().on('a', () => {});
    const removed = () => {
      const listener = () => {};
      emitter.on('a', listener).off('a', listener);
      return listener;
    };
    expect(await isCollected(removed)).toBe(true);
    const growth = heapGrowth(() => {
      for (let id = 0; id < 100_000; id++)
        emitter.once(`reply ${id}`, () => {}).emit(`reply ${id}`);
    });
    expect(growth).toBeLessThan(1_000_000);
  });

  it('finds the right copies in a long list', () => {
    const emitter = new Emitter();
    const listeners = Array.from({ length: 40 }, (_, index) => log(index));
    for (const listener of listeners) emitter.once('a', listener);
    for (const listener of listeners.slice(2)) emitter.off('a', listener);
    emitter.emit('a');
    expect([calls, emitter.listenerCount('a')]).toEqual([[0, 1], 0]);
  });

  it("works with Node's helpers, and with listen", async () => {
    const emitter = new Emitter();
    const [first, all] = [once(emitter, 'a'), on(emitter, 'a')];
    const subscription = listen(emitter, 'a', log('listen'));
    emitter.emit('a', 1);
    expect([await first, (await all.next()).value, calls]).toEqual([[1], [1], ['listen']]);
    await all.return();
    subscription.dispose();
    expect(emitter.eventNames()).toEqual([]);
  });

  it('shows its listeners to a leak watch, and still finds them', () => {
    const watch = watchSubscriptions();
    const listener = log('a');
    const emitter = new Emitter().on('a', listener);
    expect(watch.live()).toMatchObject([
      { name: 'a', place: expect.stringContaining('emitter.test.ts') },
    ]);
    expect(emitter.listeners('a')).toEqual([listener]);
    emitter.off('a', listener);
    expect([watch.live(), emitter.emit('a')]).toEqual([[], false]);
    watch.dispose();
  });

  it.each([0, 1, 20])('reads no property of a listener to call it, beside %i others', (others) => {
    const emitter = new Emitter();
    for (let count = 0; count < others; count++) emitter.on('a', () => {});
    const wrong = { bind: log('bind'), call: log('call'), apply: log('apply') };
    const listener = Object.assign((...args) => void calls.push(args.length), wrong);
    emitter.on('a', listener).emit('a', 1);
    emitter.once('a', listener).emit('a');
    emitter.emit('a', 1, 2, 3, 4);
    expect(calls).toEqual([1, 0, 0, 4]);
  });

  inEachTier(() => {
    it.each([1, 2])("takes an emit with no name for 'undefined', with %i listeners", (count) => {
      const emitter = new Emitter();
      for (let added = 0; added < count; added++)
        emitter.on('undefined', (...args) => void calls.push(args));
      expect([emitter.emit(), calls]).toEqual([true, Array(count).fill([])]);
    });
  });

  it.each([0, 1])('calls a listener on the emitter that on was called on, beside %i', (others) => {
    const emitter = new Emitter();
    const heir = Object.create(emitter);
    for (let count = 0; count < others; count++) emitter.on('a', () => {});
    heir.on('a', function () {
      calls.push(this === heir);
    });
    emitter.emit('a');
    expect(calls).toEqual([true]);
  });

  it.each([Scope, CommandHistory])('can be mixed into a subclass of %o', (Base) => {
    class Both extends Base {}
    Object.assign(Both.prototype, Emitter.prototype);
    const both = new Both();
    both.on('a', log('a')).emit('a');
    expect([calls, both.listenerCount('a'), new Both().listenerCount('a')]).toEqual([['a'], 1, 0]);
    expect(Base === Scope ? both.active : !both.canUndo).toBe(true);
  });

  it('prints its own properties and nothing of ours', () => {
    class Job extends Emitter {
      id = 7;
    }
    expect(inspect(new Job().on('a', log('a')))).toBe('Job { id: 7 }');
  });

  describe('dispatcherOf', () => {
    it('lets a wildcard hear a name that is no string by its text', () => {
      const emitter = new Emitter();
      dispatcherOf(emitter).onAny((name) => void calls.push(name));
      for (const name of [undefined, null, NaN, 1]) emitter.emit(name);
      expect(calls).toEqual(['undefined', 'null', 'NaN', 1]);
    });

    it('drops an error that has a listener while it is not enabled', () => {
      const emitter = new Emitter().on('error', log('error'));
      dispatcherOf(emitter).enabled = false;
      expect([emitter.emit('error', new Error('why')), calls]).toEqual([false, []]);
    });

    it('shares the listeners, with priorities and scopes', () => {
      const [emitter, scope] = [new Emitter(), new Scope()];
      const [plain, early] = [log('plain'), log('early')];
      const events = dispatcherOf(emitter.on('a', plain));
      events.on('a', early, { priority: -1, scope });
      expect([emitter.listeners('a'), events.listenerCount('a')]).toEqual([[early, plain], 2]);
      emitter.emit('a');
      scope.dispose();
      events.emit('a');
      expect([calls, events.off('a', plain), emitter.emit('a')]).toEqual([
        ['early', 'plain', 'plain'],
        true,
        false,
      ]);
      expect(events).toBeInstanceOf(EventDispatcher);
    });

    it("ends a subscription that the emitter's off removes", () => {
      const emitter = new Emitter();
      const listener = log('a');
      const subscription = dispatcherOf(emitter).on(1, listener);
      emitter.emit('1');
      emitter.off(1, listener);
      expect([calls, subscription.active]).toEqual([['a'], false]);
    });

    it('brings wildcards and demand to the emitter', () => {
      const emitter = new Emitter();
      const events = dispatcherOf(emitter);
      events.onDemand('a', (scope) => (calls.push('start'), scope.add(log('stop'))));
      emitter.once('a', log('once')).emit('a');
      events.onMatch('user.*', (name) => void calls.push(name));
      expect([emitter.emit('user.in'), emitter.emit('other')]).toEqual([true, false]);
      emitter.removeAllListeners();
      expect([calls, events.listenerCount()]).toEqual([['start', 'stop', 'once', 'user.in'], 0]);
    });

    it.each([new Original(), new EventDispatcher(), undefined])(
      'refuses what is not ours (%#)',
      (stranger) => {
        expect(() => dispatcherOf(stranger)).toThrow(
          /^emitter must be an EventEmitter from this copy/,
        );
      },
    );
  });
});

describe('callwire/emitter', () => {
  it('throws an error that nobody hears', () => {
    const error = new Error('why');
    expect(thrownBy(() => new EventEmitter().emit('error', error))).toBe(error);
    expect(thrownBy(() => new EventEmitter().emit('error', 'why'))).toMatchObject({
      message: 'Unhandled error. ("why")',
      code: 'ERR_UNHANDLED_ERROR',
      context: 'why',
    });
  });

  it('shows the properties of an unheard error that is no Error', () => {
    expect(() => new EventEmitter().emit('error', { code: 'E42' })).toThrow(
      'Unhandled error. ({ code: "E42" })',
    );
  });

  it('tells errorMonitor first, which does not count as a listener', () => {
    const error = new Error('why');
    const emitter = new EventEmitter().on(errorMonitor, (seen) => calls.push(seen));
    expect(thrownBy(() => emitter.emit('error', error))).toBe(error);
    emitter.on('error', log('handled')).emit('error', 'again');
    expect(calls).toEqual([error, 'again', 'handled']);
  });

  it.each(['once', 'prependOnceListener'])('spends a raw %s along with its emit', (method) => {
    const emitter = new EventEmitter()[method]('a', log('a'))[method]('b', log('b'));
    const [[a], [b]] = [emitter.rawListeners('a'), emitter.rawListeners('b')];
    emitter.emit('a');
    a();
    b();
    emitter.emit('b');
    expect(calls).toEqual(['a', 'b']);
  });

  it.each([
    ['newListener', (Fresh) => new Fresh().on('newListener', () => {}), /onDemand/],
    ['removeListener', (Fresh) => new Fresh().once('removeListener', () => {}), /onDemand/],
    ['captureRejections', (Fresh) => (Fresh.captureRejections = true), /Catch errors/],
  ])('warns once that %s does nothing, and names the way out', async (name, use, wayOut) => {
    vi.resetModules();
    const { EventEmitter: Fresh } = await import('../../../src/extensions/emitter');
    use(Fresh);
    use(Fresh);
    expect(console.warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining(name));
    expect(console.warn).toHaveBeenCalledWith(expect.stringMatching(wayOut));
  });

  it("takes once through a subclass's on and removeListener", () => {
    class Source extends EventEmitter {
      on(name, listener) {
        calls.push('on');
        return super.on(name, listener);
      }
      removeListener(name, listener) {
        calls.push('removeListener');
        return super.removeListener(name, listener);
      }
    }
    new Source().once('data', log('data')).emit('data');
    expect(calls).toEqual(['on', 'removeListener', 'data']);
  });

  it("serves as the target of a stream's pipe", async () => {
    class Sink extends EventEmitter {
      write = (chunk) => calls.push(chunk) > 0;
      end = () => this.emit('finish');
    }
    await once(Readable.from(['a', 'b']).pipe(new Sink()), 'finish');
    expect(calls).toEqual(['a', 'b']);
  });

  it('remembers a maximum', () => {
    const emitter = new EventEmitter();
    expect([emitter.getMaxListeners(), emitter.setMaxListeners(0).getMaxListeners()]).toEqual([
      10, 0,
    ]);
    expectRefusal(
      () => emitter.setMaxListeners(-1),
      RangeError,
      'count must be a number from 0, not -1.',
    );
  });

  it('refuses captureRejections, which it would not honour', () => {
    expect(() => new EventEmitter({ captureRejections: true })).toThrow(
      /^captureRejections is not supported/,
    );
    expect(new EventEmitter({ highWaterMark: 1 }).emit('a')).toBe(false);
  });
});

it('keeps the message of an unheard error from another realm', () => {
  const error = runInNewContext('new TypeError("no disk")');
  expect(() => new EventEmitter().emit('error', error)).toThrow(
    'Unhandled error. (TypeError: "no disk")',
  );
});
