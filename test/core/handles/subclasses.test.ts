import { EventEmitter } from 'node:events';
import { describe, expect, it } from 'vitest';
import {
  AsyncCommandHistory,
  CommandHistory,
  EventDispatcher,
  listen,
  MulticastDelegate,
  onWeak,
  Scope,
  Signal,
} from '../../../src';
import { SceneNode } from '../../../src/extensions/scene';
import { Scheduler } from '../../../src/extensions/time';

const noop = () => {};

describe("eventemitter3's context, in the place of options", () => {
  const [events, signal] = [new EventDispatcher(), new Signal()];
  const ways = {
    on: (context) => events.on('a', noop, context),
    once: (context) => events.once('a', noop, context),
    onAny: (context) => events.onAny(noop, context),
    onMatch: (context) => events.onMatch('a*', noop, context),
    'a view': (context) => events.view.on('a', noop, context),
    'a signal': (context) => signal.on(noop, context),
    onWeak: (context) => onWeak(signal, events, noop, context),
    listen: (context) => listen(new EventEmitter(), 'a', noop, context),
    onFrame: (context) => new Scheduler().onFrame(noop, context),
    'a multicast delegate': (context) => new MulticastDelegate().add({}, context),
    "a node's listen": (context) => new SceneNode().listen(events, 'a', noop, context),
  };

  it.each(Object.keys(ways))('is refused by %s, with the way out', (way) => {
    for (const context of [new EventDispatcher(), new EventEmitter()]) {
      expect(() => ways[way](context)).toThrow(
        /^options.once is a function.*pass bindMethod\(object, listener\)/,
      );
    }
    expect([events.listenerCount(), signal.listenerCount]).toEqual([0, 0]);
  });
});

describe("a subclass's own member", () => {
  it.each([
    [EventDispatcher, ['a']],
    [Signal, []],
  ])('called stream, next or clear leaves the view of a %o alone', async (Base, name) => {
    class Player extends Base {
      stream = { url: 'radio' };
      next() {
        return 'the next track';
      }
      clear() {}
    }
    const player = new Player();
    const { view } = player;
    const reads = [view.next(...name), view.stream(...name).next()];
    player.emit(...name, 1);
    expect(await Promise.all(reads)).toEqual([[1], { done: false, value: [1] }]);
  });

  it('called view, stream or listenerCount leaves signalOf and hasListeners alone', async () => {
    class Panel extends EventDispatcher {
      view = 'grid';
      stream = 'radio';
      listenerCount() {
        return 0;
      }
    }
    const panel = new Panel();
    const read = panel.signalOf('a').stream().next();
    expect(panel.hasListeners('a')).toBe(true);
    panel.emit('a', 1);
    expect((await read).value).toEqual([1]);
  });

  it('called clear or active leaves the end of a scope alone', () => {
    const calls = [];
    class Canvas extends Scope {
      active = true;
      clear() {
        calls.push('wiped');
      }
    }
    const canvas = new Canvas();
    canvas.add(() => calls.push('cleanup'));
    canvas.dispose();
    expect([calls, canvas.disposed]).toEqual([['wiped', 'cleanup'], true]);
  });

  it.each([CommandHistory, AsyncCommandHistory])(
    'called timeline leaves a %o alone',
    async (Base) => {
      class Editor extends Base {
        timeline = [];
      }
      const editor = new Editor();
      await editor.execute({ execute: noop, undo: noop });
      expect(editor.canUndo).toBe(true);
    },
  );
});

it('sends views, signals and posts through the overrides of on and emit', () => {
  const calls = [];
  class Logged extends EventDispatcher {
    on(name, ...rest) {
      calls.push(`on ${name}`);
      return super.on(name, ...rest);
    }
    emit(name, ...args) {
      calls.push(`emit ${name}`);
      return super.emit(name, ...args);
    }
  }
  const events = new Logged();
  events.view.on('a', noop);
  events.signalOf('b').on(noop);
  events.post('c');
  events.flush();
  expect(calls).toEqual(['on a', 'on b', 'emit c']);
});

it('runs an override on the dispatcher itself, for a view that was taken through a Proxy', () => {
  class Counted extends EventDispatcher {
    #subscribed = 0;
    on(...args) {
      this.#subscribed++;
      return super.on(...args);
    }
    count = () => this.#subscribed;
  }
  const events = new Counted();
  const proxy = new Proxy(events, {});
  proxy.view.on('a', noop);
  proxy.signalOf('a').on(noop);
  expect([events.count(), proxy.view === events.view]).toEqual([2, true]);
});

it('gives a signal of a subclass whose field hides a member that the signal does not use', () => {
  class Flagged extends EventDispatcher {
    hasListeners = false;
  }
  expect(new Flagged().signalOf('a').on(noop).active).toBe(true);
});
