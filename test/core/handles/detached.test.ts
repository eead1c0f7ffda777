import { EventEmitter } from 'node:events';
import { describe, expect, it, vi } from 'vitest';
import { Scope } from '../../../src';
import { SceneNode, Stage } from '../../../src/extensions/scene';
import { settled } from '../../harness/helpers';
import { classes, subscriptions } from './subjects';

const callers = {
  'a plain call': (dispose) => dispose(),
  'an emitter': (dispose) => new EventEmitter().on('close', dispose).emit('close', 1),
  setTimeout: (dispose) => (setTimeout(dispose), settled()),
  'another handle': (dispose) => dispose.call(new Scope()),
};

describe.each(Object.entries(callers))('dispose, detached and called by %s', (_, call) => {
  it.each(Object.keys(subscriptions))('ends a %s', async (kind) => {
    const [handle, isCalled] = subscriptions[kind]();
    await call(handle.dispose);
    expect([handle.active, isCalled()]).toEqual([false, false]);
  });

  it.each([Scope, SceneNode, Stage])(
    'runs the overrides of a %o, and then its own',
    async (Base) => {
      const calls = [];
      class Middle extends Base {
        dispose() {
          calls.push('middle');
          super.dispose();
        }
      }
      class Leaf extends Middle {
        #name = 'leaf';
        dispose() {
          calls.push(this.#name);
          super.dispose();
        }
      }
      const leaf = new Leaf();
      (leaf.scope ?? leaf).add(() => calls.push('cleanup'));
      await call(leaf.dispose);
      expect(calls).toEqual(['leaf', 'middle', 'cleanup']);
    },
  );
});

it.each(Object.keys(subscriptions))(
  "a %s's dispose is one function, and can be spied on",
  (kind) => {
    const [handle] = subscriptions[kind]();
    const { dispose } = handle;
    expect(handle.dispose).toBe(dispose);
    handle.dispose = vi.fn(dispose);
    handle[Symbol.dispose]();
    expect([handle.dispose.mock.calls.length, handle.active]).toEqual([1, false]);
  },
);

/** The methods of an object's classes, other than the ones that work detached. */
function methodsOf(object) {
  const names = new Set();
  for (let at = object; (at = Object.getPrototypeOf(at)) !== Object.prototype;) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(at))) {
      if (typeof value === 'function') names.add(name);
    }
  }
  return [...names].filter((name) => !/^(constructor|dispose|internal.*|toJSON)$/.test(name));
}

const strangers = [undefined, new EventEmitter(), globalThis];

it.each(Object.keys(classes))(
  'every other method of %s fails when it is detached',
  async (name) => {
    const object = classes[name][0]();
    const argumentLists = [[], [() => {}], ['a', () => {}], [1, () => {}], [{}], [{ x: 0, y: 0 }]];
    const silent = [];
    for (const method of methodsOf(object).filter((method) => method !== 'handOver')) {
      for (const stranger of strangers) {
        for (const args of argumentLists) {
          const attempt = async () => object[method].apply(stranger, args);
          await attempt().then(
            () => silent.push(method),
            () => {},
          );
        }
      }
    }
    expect(silent).toEqual([]);
  },
);

it.each(Object.keys(subscriptions))("a %s's detached pause and resume say what to do", (kind) => {
  const [{ pause, resume }] = subscriptions[kind]();
  for (const stranger of strangers) {
    for (const method of [pause, resume]) {
      expect(() => method.call(stranger)).toThrow(/without its object. Pass \(\) => object/);
    }
  }
});
