// @vitest-environment happy-dom
import 'reflect-metadata';
import { createPinia, defineStore } from 'pinia';
import { container, delay } from 'tsyringe';
import { proxy, ref as valtioRef, snapshot } from 'valtio/vanilla';
import { describe, expect, it } from 'vitest';
import { computed, createApp, reactive, ref } from 'vue';
import { EventDispatcher, Scope, Signal } from '../../../src';
import { SceneNode, Stage } from '../../../src/extensions/scene';
import { by } from '../../../src/extensions/time';
import { classes, subscriptions } from './subjects';

const wrappers = {
  'a forwarding Proxy': (value) => new Proxy(value, {}),
  "Vue's ref": (value) => ref(value).value,
  "Vue's data()": (value) =>
    createApp({ data: () => ({ value }), render: () => null }).mount(document.createElement('p'))
      .value,
  'a Pinia store': (value) =>
    defineStore('store', { state: () => ({ value }) })(createPinia()).value,
  "tsyringe's delay"(value) {
    class Token {}
    return container
      .createChildContainer()
      .registerInstance(Token, value)
      .resolve(delay(() => Token));
  },
  "valtio's proxy": (value) => proxy({ value }).value,
};

describe.each(Object.entries(wrappers))('inside %s', (wrapper, wrap) => {
  it.each(Object.keys(classes))('%s does what it does outside', async (name) => {
    const [create, tour] = classes[name];
    const object = create();
    const wrapped = wrap(object);
    expect(wrapped === object).toBe(false);
    expect(await tour(wrapped, wrap)).toEqual(await tour(create(), (value) => value));
  });

  it.each(Object.keys(subscriptions))('a %s pauses, joins a scope and ends', (kind) => {
    const [handle, isCalled] = subscriptions[kind]();
    const needsRef = wrapper.startsWith('valtio') && kind.startsWith('listener');
    const wrapped = wrap(needsRef ? valtioRef(handle) : handle);
    const scope = new Scope();
    const steps = [
      () => wrapped.pause(),
      () => wrapped.resume(),
      () => (scope.add(wrapped), scope.pause()),
      () => scope.resume(),
      () => wrapped.dispose(),
    ];
    const seen = steps.map((step) => (step(), [wrapped.active, wrapped.paused, isCalled()].join()));
    const [held, running] = ['true,true,false', 'true,false,true'];
    expect(seen).toEqual([held, running, held, running, 'false,false,false']);
  });

  it('a stream is read and left', async () => {
    const signal = new Signal();
    const stream = wrap(signal.stream());
    signal.emit(1);
    for await (const args of stream) if (args[0] === 1) break;
    expect(signal.listenerCount).toBe(0);
  });
});

it("sets a listener's priority through a Proxy", () => {
  const signal = new Signal();
  signal.on(() => 'a');
  reactive(signal.on(() => 'b')).priority = -1;
  expect(signal.collect()).toEqual(['b', 'a']);
});

it("tells how to keep a listener's subscription in valtio, and leaves the original working", () => {
  const subscription = new Signal().on(() => {});
  expect(() => proxy({ subscription }).subscription.dispose()).toThrow(/valtio, wrap it in ref/);
  subscription.dispose();
  expect(subscription.active).toBe(false);
});

it('emits from a valtio snapshot', () => {
  const signal = new Signal();
  signal.on(() => 'heard');
  expect(snapshot(proxy({ signal })).signal.collect()).toEqual(['heard']);
});

it("leaves a subclass's fields and a node's properties reactive in Vue", () => {
  class Counter extends EventDispatcher {
    count = 0;
  }
  class Panel extends Scope {
    open = true;
    dispose() {
      this.open = false;
      super.dispose();
    }
  }
  const stage = new Stage();
  const state = reactive({ counter: new Counter(), panel: new Panel(), node: new SceneNode() });
  const shown = computed(() => [state.counter.count, state.panel.open, state.node.x]);
  const seen = [shown.value];
  stage.addChild(state.node).run(by(1, { x: 5 }));
  for (const step of [() => state.counter.count++, () => state.panel.dispose()]) {
    step();
    seen.push(shown.value);
  }
  stage.scheduler.tick(1);
  expect([...seen, shown.value].join(' ')).toBe('0,true,0 1,true,0 1,false,0 1,false,5');
});
