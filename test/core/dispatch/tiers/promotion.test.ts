import { afterEach, beforeEach, expect, it, vi } from 'vitest';

// Each test gets the modules afresh, and with them a full budget.
let Signal, EventDispatcher, sources, refusal;

beforeEach(async () => {
  vi.resetModules();
  ({ Signal, EventDispatcher } = await import('../../../../src'));
  await import('../../../../src/compile');
  sources = [];
  refusal = undefined;
  const construct = (target, args) => {
    sources.push(args.join('\n'));
    if (refusal) throw refusal;
    return new target(...args);
  };
  vi.stubGlobal('Function', new Proxy(Function, { construct }));
});

afterEach(() => void vi.unstubAllGlobals());

function signalWith(listeners = 1) {
  const signal = new Signal();
  for (let count = 0; count < listeners; count++) signal.on(() => {});
  return signal;
}

function emit(signal, times, ...args) {
  for (let count = 0; count < times; count++) signal.emit(...args);
}

it('compiles a list once, at its 32nd sample, and calls listeners from there', () => {
  const signal = new Signal();
  let stack;
  signal.on((trace) => void (stack = trace && new Error().stack));
  emit(signal, 32 * 257 - 1, false);
  expect(sources).toHaveLength(0);
  emit(signal, 1, false);
  expect(sources).toHaveLength(1);
  emit(signal, 20_000, false);
  signal.emit(true);
  expect(sources).toHaveLength(1);
  expect(stack).toMatch(/emit0/);
});

/** Returns a function that replaces the signal's first listener. */
function changeable(signal) {
  let first = signal.on(() => {});
  return () => {
    first.dispose();
    first = signal.on(() => {});
  };
}

it('keeps compiled code through a pause, and compiles distinct source after a change', () => {
  const signal = new Signal();
  const subscription = signal.on(() => {});
  emit(signal, 10_000);
  subscription.pause();
  subscription.resume();
  emit(signal, 10_000);
  expect(sources).toHaveLength(1);
  subscription.dispose();
  signal.on(() => {});
  emit(signal, 10_000);
  expect(new Set(sources).size).toBe(2);
});

it('compiles the steady head of a list while others come and go behind it', () => {
  const signal = new Signal();
  const callers = [];
  const record = (trace) => void (trace && callers.push(new Error().stack.split('\n')[2]));
  signal.on(record);
  for (let count = 0; count < 30_000; count++) {
    signal.once(record);
    const passing = signal.on(record);
    signal.emit(count === 29_999);
    passing.dispose();
  }
  expect(sources).toHaveLength(1);
  expect(callers.map((line) => /emit0|walk/.exec(line)[0])).toEqual(['emit0', 'emit0', 'emit0']);
});

it('takes a listener that has stayed into the head', () => {
  const signal = signalWith();
  emit(signal, 10_000);
  signal.on(() => {});
  emit(signal, 30_000);
  expect(sources.map((source) => source.includes('f1('))).toEqual([false, true]);
});

it('never compiles a list whose first listener keeps changing', () => {
  const signal = new Signal();
  const change = changeable(signal);
  for (let round = 0; round < 20; round++) {
    emit(signal, 4000);
    change();
  }
  expect(sources).toEqual([]);
});

it('keeps to a budget when lists change just after they are compiled', () => {
  const signal = new Signal();
  const change = changeable(signal);
  for (let round = 0; round < 200; round++) {
    emit(signal, 2 * 16 * 257);
    change();
  }
  expect(sources).toHaveLength(67);
});

it('leaves hundreds of equally busy lists to the loop', () => {
  const signals = Array.from({ length: 200 }, () => signalWith());
  for (let round = 0; round < 4; round++) for (const signal of signals) emit(signal, 4096);
  expect(sources).toEqual([]);
});

it.each([
  [0, 0, 0],
  [32, 8, 1],
  [33, 0, 0],
  [1, 9, 1],
])('with %d listeners and %d arguments compiles %d times', (listeners, count, times) => {
  emit(signalWith(listeners), 10_000, ...Array(count));
  expect(sources).toHaveLength(times);
});

it('serves every count of arguments from one runner, once they differ', () => {
  const signal = new Signal();
  const callers = new Map();
  signal.on((...args) => void (args[0] && callers.set(args.length, new Error().stack)));
  const emitEachCount = (first) =>
    [1, 2, 3, 4, 5, 9].forEach((count) => signal.emit(...Array(count).fill(first)));
  for (let round = 0; round < 4000; round++) emitEachCount(false);
  emitEachCount(true);
  expect(sources).toHaveLength(1);
  expect([...callers.values()]).toEqual(Array(6).fill(expect.stringMatching(/emit0/)));
});

it("puts none of the user's text in the source", () => {
  const events = new EventDispatcher({ onError() {} });
  events.on('secret name', function secretListener() {});
  emit(events, 10_000, 'secret name', 'secret argument');
  expect(sources).toEqual([expect.not.stringContaining('secret')]);
});

it.each([
  [new EvalError('forbidden'), 1],
  [new RangeError('full stack'), 3],
])('after %s carries on in the loop, with %d tries', (error, tries) => {
  refusal = error;
  const signal = new Signal();
  let calls = 0;
  signal.on(() => void calls++);
  emit(signal, 4 * 16 * 257);
  expect([sources.length, calls]).toEqual([tries, 4 * 16 * 257]);
});
