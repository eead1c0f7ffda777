import { checkListeners, distinctListeners, expectEqual } from '../support/listeners.js';

const BATCH = 100;

function serial(count, subscribe, emit) {
  const listeners = distinctListeners(count);
  for (const { fn } of listeners) subscribe(async (value) => fn(value, 1));
  return {
    operations: BATCH,
    async run() {
      for (let index = 0; index < BATCH; index++) await emit(1);
    },
    check: (runs) => checkListeners(listeners, runs * BATCH, 2 * runs * BATCH),
  };
}

const row = (count) => ({
  async callwire() {
    const events = new (await import('callwire')).EventDispatcher();
    const emit = (value) => events.emitAsync('tick', value);
    return serial(count, (fn) => events.on('tick', fn), emit);
  },
  async emittery() {
    const events = new (await import('emittery')).default();
    const emit = (value) => events.emitSerial('tick', value);
    return serial(count, (fn) => events.on('tick', fn), emit);
  },
});

/** Asks for the next emit, emits, and awaits the answer. */
function waiting(emitter, next) {
  let total = 0;
  return {
    operations: BATCH,
    async run() {
      for (let index = 0; index < BATCH; index++) {
        const emitted = next();
        emitter.emit('tick', 1);
        total += (await emitted)[0];
      }
    },
    check: (runs) => expectEqual(total, runs * BATCH),
  };
}

export default {
  unit: 'ns an awaited emit',
  rows: {
    '`emitAsync`, 1 listener': row(1),
    '`emitAsync`, 3 listeners': row(3),
    '`emitAsync`, 10 listeners': row(10),
    '`next`': {
      async callwire() {
        const events = new (await import('callwire')).EventDispatcher();
        return waiting(events, () => events.next('tick'));
      },
      async 'node:events'() {
        const { EventEmitter, once } = await import('node:events');
        const events = new EventEmitter();
        return waiting(events, () => once(events, 'tick'));
      },
    },
  },
  ratios: { 'Peer ÷ callwire': (row) => (row.emittery ?? row['node:events']) / row.callwire },
};
