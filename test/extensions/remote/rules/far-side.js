// What the other thread, process or frame offers to the rules.
import { CommandMap, EventDispatcher } from 'callwire';
import { transfer } from 'callwire/remote';

class QuotaError extends Error {
  name = 'QuotaError';
  code = 'E_QUOTA';
}

const THROWN = {
  range: () => Object.assign(new RangeError('far', { cause: new TypeError('why') }), { code: 7 }),
  custom: () => new QuotaError('full'),
  many: () => new AggregateError([new QuotaError('a'), 'b'], 'both'),
  nothing: () => undefined,
};

/** `join` takes what it offers, and gives its link. `late` is how many milliseconds pass before that. */
export async function serve(join, late) {
  if (late > 0) await new Promise((resolve) => setTimeout(resolve, late));
  const events = new EventDispatcher();
  const log = [];
  let kept;

  const commands = new CommandMap({
    add: (a, b) => a + b,
    echo: (...args) => args,
    texts: (...args) => args.map(String),
    note: (value) => void log.push(value),
    log: () => log,
    sleep: (ms) => new Promise((resolve) => setTimeout(resolve, ms, 'slept')),
    fail: (kind) => Promise.reject(THROWN[kind]()),
    nest: (depth) => Array.from({ length: depth }).reduce((inner) => ({ inner }), 0),
    uncloneable: () => ({ deep: { fn() {} } }),
    double(bytes) {
      const doubled = bytes.map((byte) => byte * 2);
      return transfer(doubled, [doubled.buffer]);
    },
    count(limit, { onStep }) {
      for (let step = 1; step <= limit; step++) {
        onStep(step);
        events.emit('step', step);
      }
      return 'counted';
    },
    hang(onStart, signal) {
      signal?.addEventListener('abort', () => log.push(signal.reason.name));
      onStart?.();
      return new Promise(() => {});
    },
    spin(onStep) {
      for (const step of [1, 2, 3]) onStep(step);
      for (;;);
    },
    chatter: (onStep) => new Promise(() => setInterval(onStep, 1)),
    keep: (callback) => void (kept = callback),
    callKept: (value) => kept(value),
    emit: (name, ...args) => events.emit(name, ...args),
    isHeard: (name) => events.hasListeners(name),
    askBack: (...args) => link.execute(...args),
    leave: () => link.dispose(),
  });
  const link = await join({
    commands,
    events,
    share: ['step', 'hit', 'hit:hard'],
    onError: (error) => log.push(error.message),
  });
}
