import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { isCollected } from '../../../harness/helpers';

// Each test gets the modules afresh, and with them unused copies and a full budget.
let Signal, copies;

beforeEach(async () => {
  vi.resetModules();
  ({ Signal } = await import('../../../../src'));
  await import('../../../../src/precompiled');
  copies = (await import('../../../../src/core/dispatch/tiers/copies')).COPIES.length;
});

afterEach(() => void vi.unstubAllGlobals());

/** Given an array, it adds where it was called from: a call site of a copy, "compiled" or "loop". */
function tracer(sites?) {
  if (!sites) return;
  const caller = new Error().stack.split('\n')[2];
  const site = /precompiled.*copies\.ts:(\d+)/.exec(caller)?.[1];
  sites.push(site ? Number(site) : /emit\d/.test(caller) ? 'compiled' : 'loop');
}

function signalWith(listeners = 1) {
  const signal = new Signal();
  for (let count = 0; count < listeners; count++) signal.on(tracer);
  return signal;
}

function sitesOf(signal, ...more) {
  const sites = [];
  signal.emit(sites, ...more);
  return sites;
}

/** Emits the signals in turn, and as often as a list needs to be promoted unless told otherwise. */
function heat(signals, times = 3 * 16 * 257) {
  for (let count = 0; count < times; count++) for (const signal of signals) signal.emit(undefined);
}

const isInCopy = (signal) => sitesOf(signal).every((site) => typeof site === 'number');
const many = (length) => Array.from({ length }, () => signalWith());

it.each([1, 10, 11, 32])('gives each of %d listeners a call site of its own', (length) => {
  const signal = signalWith(length);
  expect(new Set(sitesOf(signal))).toEqual(new Set(['loop']));
  heat([signal]);
  expect([isInCopy(signal), new Set(sitesOf(signal)).size]).toEqual([true, length]);
});

it('leaves four arguments to the loop, and keeps the copy for fewer', () => {
  const signal = signalWith();
  heat([signal]);
  expect([sitesOf(signal, 2, 3, 4), isInCopy(signal)]).toEqual([['loop'], true]);
});

it('never shares a copy, and leaves equally busy lists to the loop once all are lent', () => {
  const signals = many(copies + 6);
  heat(signals);
  const sites = signals.flatMap((signal) => sitesOf(signal));
  expect(sites.filter((site) => site === 'loop')).toHaveLength(6);
  expect(new Set(sites).size).toBe(copies + 1);
  heat(signals, 150_000);
  expect(signals.flatMap((signal) => sitesOf(signal))).toEqual(sites);
});

it('takes a copy from an idle list for a busy one, and gives it a call site that is unused', () => {
  const [idle, ...busy] = many(copies);
  heat([idle, ...busy]);
  const [idleSite] = sitesOf(idle);
  const newcomer = new Signal();
  newcomer.on(function (sites) {
    if (sites) sites.push(Number(/copies\.ts:(\d+)/.exec(new Error().stack)?.[1]));
  });
  heat([...Array(6).fill(newcomer), ...busy], 120_000);
  // A few lines further down is the next site of the same copy.
  expect(sitesOf(newcomer)[0] - idleSite).toBeGreaterThan(0);
  expect(sitesOf(newcomer)[0] - idleSite).toBeLessThan(10);
  expect([sitesOf(idle), busy.every(isInCopy)]).toEqual([['loop'], true]);
});

it('keeps its copy through a pause', () => {
  const signal = signalWith();
  const subscription = signal.on(tracer);
  heat([signal]);
  const sites = sitesOf(signal);
  subscription.pause();
  expect(sitesOf(signal)).toEqual(sites.slice(0, 1));
  subscription.resume();
  expect(sitesOf(signal)).toEqual(sites);
});

it('gets its call sites back after more changes than there are copies', () => {
  const signal = signalWith(2);
  let last = signal.on(tracer);
  heat([signal]);
  const sites = sitesOf(signal);
  for (let change = 0; change < copies + 10; change++) {
    last.dispose();
    last = signal.on(tracer);
    heat([signal]);
  }
  // So many changes have used up the budget, which the loop earns back.
  heat([signal], 600_000);
  expect(sitesOf(signal)).toEqual(sites);
});

it('keeps the others at their call sites when a listener leaves', () => {
  const signal = new Signal();
  const first = signal.on(() => {});
  signal.on(tracer);
  heat([signal]);
  const sites = sitesOf(signal);
  first.dispose();
  heat([signal]);
  expect([sitesOf(signal), isInCopy(signal)]).toEqual([sites, true]);
});

it('keeps no list alive that has a copy', async () => {
  const listenerOfDroppedSignal = () => {
    const signal = signalWith();
    const listener = () => {};
    signal.on(listener);
    heat([signal]);
    expect(isInCopy(signal)).toBe(true);
    return listener;
  };
  expect(await isCollected(listenerOfDroppedSignal)).toBe(true);
});

describe.each([
  ['compile', 'precompiled'],
  ['precompiled', 'compile'],
])('with callwire/%s and then callwire/%s', (...entries) => {
  beforeEach(async () => {
    vi.resetModules();
    ({ Signal } = await import('../../../../src'));
    for (const entry of entries) await import(`../../../../src/${entry}.ts`);
  });

  it('compiles where it may', () => {
    const signal = signalWith();
    heat([signal]);
    expect(sitesOf(signal)).toEqual(['compiled']);
  });

  it('lends copies after one refusal of eval', () => {
    const refuse = vi.fn(function () {
      throw new EvalError('forbidden');
    });
    vi.stubGlobal('Function', new Proxy(Function, { construct: refuse }));
    const signals = many(3);
    heat(signals);
    expect([signals.every(isInCopy), refuse.mock.calls.length]).toEqual([true, 1]);
  });
});
