// What Hermes, Metro and React Native's AbortSignal do otherwise than Node. Each prints its outcome.
import { CallbackManager, CommandHistory, Scope, Signal, STOP, whenIdle } from 'callwire';
import Emitter, { EventEmitter } from 'callwire/emitter';

const nameOf = (promise) => promise.catch((error) => error.name);

export const cases = {
  'one core'() {
    return [
      require('callwire').Scope === Scope,
      require('callwire/emitter') === Emitter,
      Emitter === EventEmitter,
    ];
  },

  async 'a stream'() {
    const [signal, heard] = [new Signal(), []];
    const stream = signal.stream();
    ['a', 'b', 'c'].forEach((text) => signal.emit(text));
    for await (const [text] of stream) if (heard.push(text) === 2) break;
    return [heard, signal.listenerCount];
  },

  async 'a promise of STOP'() {
    const [hook, called, results] = [new Signal(), [], []];
    for (const result of [1, STOP, 3]) hook.on(async () => (called.push(0), result));
    for await (const result of hook.emitEach()) results.push(result === STOP ? 'STOP' : result);
    return [called.length, results];
  },

  'the same, with a polyfill that loads late'() {
    Symbol.asyncIterator = Symbol.for('Symbol.asyncIterator');
    return cases['a promise of STOP']();
  },

  async aborts() {
    const controller = new AbortController();
    const { signal } = controller;
    const [event, scope, checks] = [
      new Signal(),
      new Scope(undefined, { drain: true }),
      new CallbackManager(),
    ];
    const never = () => new Promise(() => {});
    event.on(never, { scope });
    event.emit();
    checks.register(never);
    const waits = [
      event.next({ signal }),
      event.stream({ signal }).next(),
      whenIdle(scope, { signal }),
      checks.run({ signal }).then(({ results }) => Promise.reject(results[0].error)),
    ].map(nameOf);
    controller.abort();
    scope.dispose();
    return [await Promise.all(waits), scope.signal.reason.name];
  },

  async 'the signal of a check that times out'() {
    const checks = new CallbackManager();
    let given;
    checks.register(({ signal }) => ((given = signal), new Promise(() => {})), { timeout: 1 });
    await checks.run();
    return given.reason.name;
  },

  'a function with no name'() {
    const [event, scope] = [new Signal(), new Scope(undefined, { drain: true })];
    event.on(() => new Promise(() => {}), { scope });
    event.emit();
    return whenIdle(scope, { timeout: 1 }).catch(({ message }) => message.split(': ')[1]);
  },

  'frozen subscriptions'() {
    const signal = new Signal();
    const scope = Object.freeze(new Scope());
    const all = [signal.on(() => {}), signal.on(() => {}, { scope }), scope].map(Object.freeze);
    all.forEach((each) => (each.pause(), each.resume(), each.dispose()));
    return [all.map(({ active }) => active), signal.listenerCount];
  },

  'an async command'() {
    const history = new CommandHistory();
    let hasRun = false;
    try {
      history.execute({ execute: async () => (hasRun = true), undo() {} });
    } catch (error) {
      return [error.name, hasRun, history.canUndo];
    }
  },
};
