// Each library behind one interface. `event` turns a name into whatever the library emits by, and
// `off` gets both the function and what `on` returned, so that each unsubscribes in its own way.

const byName = (create, off = (emitter, name, fn) => emitter.off(name, fn)) => ({
  create,
  event: (emitter, name) => name,
  on: (emitter, name, fn) => emitter.on(name, fn),
  once: (emitter, name, fn) => emitter.once(name, fn),
  off,
  emit: (emitter, name, a, b) => emitter.emit(name, a, b),
});

const dispose = (emitter, event, fn, subscription) => subscription.dispose();

/** An entry of the built checkout that BASELINE names. */
const fromBaseline = (name) => import(`${process.env.BASELINE}/dist/node/${name}.mjs`);

export const emitters = {
  async callwire() {
    const { EventDispatcher } = await import('callwire');
    await import('callwire/compile');
    return byName(() => new EventDispatcher(), dispose);
  },

  async Signal() {
    const { Signal } = await import('callwire');
    await import('callwire/compile');
    return {
      create: () => undefined,
      event: () => new Signal(),
      on: (emitter, signal, fn) => signal.on(fn),
      once: (emitter, signal, fn) => signal.once(fn),
      off: dispose,
      emit: (emitter, signal, a, b) => signal.emit(a, b),
    };
  },

  async emitter() {
    const { EventEmitter } = await import('callwire/emitter');
    await import('callwire/compile');
    return byName(() => new EventEmitter());
  },

  async 'emitter 3'() {
    const { EventEmitter } = await import('callwire/eventemitter3');
    await import('callwire/compile');
    return byName(() => new EventEmitter());
  },

  async baseline() {
    const { EventDispatcher } = await fromBaseline('index');
    return byName(() => new EventDispatcher(), dispose);
  },

  async 'baseline emitter'() {
    const { EventEmitter } = await fromBaseline('emitter');
    return byName(() => new EventEmitter());
  },

  // These two go past the `node` condition, which would bring the compiler.
  async loop() {
    const { EventDispatcher } = await import('../../dist/index.cjs');
    return byName(() => new EventDispatcher(), dispose);
  },

  async precompiled() {
    await import('../../dist/precompiled.cjs');
    return emitters.loop();
  },

  async bundled() {
    const { importBundled } = await import('./app-bundle.js');
    const { EventDispatcher } = await importBundled(`export { EventDispatcher } from 'callwire';`);
    return byName(() => new EventDispatcher(), dispose);
  },

  async tseep() {
    const { EventEmitter } = (await import('tseep')).default;
    return byName(() => new EventEmitter());
  },

  async eventemitter3() {
    const { EventEmitter } = await import('eventemitter3');
    return byName(() => new EventEmitter());
  },

  async EventEmitter2() {
    const { EventEmitter2 } = (await import('eventemitter2')).default;
    return byName(() => new EventEmitter2({ wildcard: true }));
  },

  async 'node:events'() {
    const { EventEmitter } = await import('node:events');
    EventEmitter.defaultMaxListeners = 0;
    return byName(() => new EventEmitter());
  },

  async nanoevents() {
    const { createNanoEvents } = await import('nanoevents');
    return {
      ...byName(createNanoEvents, (emitter, name, fn, unbind) => unbind()),
      // It has no `once`; this is what its README advises.
      once(emitter, name, fn) {
        const unbind = emitter.on(name, (...args) => {
          unbind();
          fn(...args);
        });
      },
    };
  },

  // The floor: for each event, the function that one would write by hand to call its listeners.
  async direct() {
    let written = 0;
    return {
      create: () => undefined,
      event: () => ({ fns: [], call: undefined }),
      on(emitter, event, fn) {
        const names = [...event.fns, fn].map((_, index) => `f${index}`);
        event.fns.push(fn);
        const calls = names.map((name) => `${name}(a, b);`).join(' ');
        const source = `return function call${written++}(a, b) { ${calls} }`;
        event.call = new Function(...names, source)(...event.fns);
      },
      emit: (emitter, event, a, b) => event.call(a, b),
    };
  },
};
