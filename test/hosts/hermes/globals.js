// What React Native gives a program, and the bare engine does not.
const { AbortController, AbortSignal } = require('abort-controller/dist/abort-controller');

const text = (_, value) =>
  value === undefined ? '<undefined>' : value instanceof Error ? `${value}` : value;
const log = (...values) => print(JSON.stringify(values, text));
const quiet = () => {};
Object.assign(globalThis, {
  AbortController,
  AbortSignal,
  console: { log, assert: quiet, error: quiet, warn: quiet },
});

// The engine's own timers ignore their delay, and share one queue with promises. These wait until that is empty.
const { setImmediate: enqueue } = globalThis;
const timers = new Set();
let [time, queued] = [0, 0];

function fireNextTimer() {
  const [next] = Array.from(timers).sort((a, b) => a.due - b.due);
  if (queued > 0 || !timers.delete(next)) return;
  time = next.due;
  setImmediate(next.callback);
}

Object.assign(globalThis, {
  setImmediate(job) {
    queued++;
    enqueue(() => (job(), queued--, fireNextTimer()));
  },
  setTimeout(callback, delay = 0) {
    const timer = { callback, due: time + delay };
    timers.add(timer);
    setImmediate(() => {});
    return timer;
  },
  clearTimeout: (timer) => timers.delete(timer),
});

// This engine is older than that of React Native 0.72, which has these two.
Object.defineProperty(Array.prototype, 'at', {
  value(index) {
    return this[index < 0 ? this.length + index : index];
  },
});
globalThis.AggregateError = class extends Error {
  constructor(errors, message) {
    super(message);
    Object.assign(this, { name: 'AggregateError', errors: Array.from(errors) });
  }
};
