import { checkListeners, distinctListeners, expectEqual } from '../support/listeners.js';

const BATCH = 200;

/** A workload with no tracer, and under one that asks for the end of each call and does nothing. */
const tracedOrNot = (workload) => ({
  untraced: async () => workload(new (await import('callwire')).EventDispatcher()),
  async traced() {
    (await import('callwire/debug')).traceCallbacks((call, run) => run(() => {}));
    return workload(new (await import('callwire')).EventDispatcher());
  },
});

function emitting(events) {
  const listeners = distinctListeners(1);
  events.on('tick', listeners[0].fn);
  return {
    operations: BATCH,
    run() {
      for (let index = 0; index < BATCH; index++) events.emit('tick', 1, 1);
    },
    check: (runs) => checkListeners(listeners, runs * BATCH, 2 * runs * BATCH),
  };
}

const subscribing = (listener) => (events) => ({
  operations: BATCH,
  run() {
    for (let index = 0; index < BATCH; index++) events.on('tick', listener).dispose();
  },
  check: () => expectEqual(events.listenerCount(), 0),
});

export default {
  unit: 'ns an operation',
  rows: {
    'An emit to one listener': tracedOrNot(emitting),
    '`on` and `dispose`': tracedOrNot(subscribing(function named() {})),
    'The same, for a function with no name': tracedOrNot(subscribing(() => {})),
  },
  ratios: { 'traced ÷ untraced': (row) => row.traced / row.untraced },
};
