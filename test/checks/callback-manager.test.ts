import { getEventListeners } from 'node:events';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import {
  bind,
  bindMethod,
  CallbackManager,
  CallbackPlanError,
  CallbacksFailedError,
  DuplicateCallbackError,
  Scope,
} from '../../src';
import { expectRefusal, throwing, thrownBy } from '../harness/helpers';

let checks;
const pass = () => {};
const never = () => new Promise(() => {});
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const add = (name, options = {}, callback = pass) =>
  checks.register(callback, { name, ...options });
const names = ({ results }) => results.map(({ name }) => name);
const statuses = ({ results }) =>
  results.map(({ status, reason }) => (reason ? `${status}: ${reason}` : status));

/** Runs to the end on the fake clock. */
async function run(options?) {
  const report = checks.run(options);
  await vi.runAllTimersAsync();
  return report;
}

beforeEach(() => {
  vi.useFakeTimers();
  checks = new CallbackManager();
});

afterEach(() => {
  expect(vi.getTimerCount()).toBe(0);
  vi.useRealTimers();
});

describe('register', () => {
  it('names a callback after its function, and numbers namesakes', () => {
    class Car {
      #tyres() {}
      tyres = bindMethod(this, this.#tyres);
    }
    function oil() {}
    add('oil (3)');
    const callbacks = [
      oil,
      oil.bind(null).bind(null),
      bind(oil),
      new Car().tyres,
      () => {},
      () => {},
    ];
    for (const callback of callbacks) checks.register(callback);
    expect(names(checks.runSync())).toEqual([
      'oil (3)',
      'oil',
      'oil (2)',
      'oil (4)',
      'tyres',
      'callback',
      'callback (2)',
    ]);
  });

  it('starts the numbering afresh when the namesakes have gone', () => {
    const scope = new Scope();
    for (let round = 0; round < 2; round++) {
      scope.clear();
      for (let count = 0; count < 2; count++) checks.register(pass, { scope });
    }
    expect(names(checks.runSync())).toEqual(['pass', 'pass (2)']);
  });

  it('refuses a taken name until it is free', () => {
    const first = add('oil');
    first.pause();
    expectRefusal(
      () => add('oil'),
      DuplicateCallbackError,
      'A callback named "oil" is registered already. Choose another name.',
    );
    first.dispose();
    expect(add('oil', { signal: AbortSignal.abort() }).active).toBe(false);
    expect(add('oil').active).toBe(true);
  });

  it.each([
    [{ name: 1 }, TypeError, 'name must be a string, not 1.'],
    [{ after: 'oil' }, TypeError, 'after must be an array, not "oil".'],
    [{ tags: ['a', 1] }, TypeError, 'tags[1] must be a string, not 1.'],
    [{ priority: NaN }, RangeError, 'priority must be a finite number, not NaN.'],
    [{ critical: 'no' }, TypeError, 'critical must be a boolean, not "no".'],
    [{ retries: 0.5 }, RangeError, 'retries must be a whole number from 0, not 0.5.'],
    [{ retries: -1 }, RangeError, 'retries must be a whole number from 0, not -1.'],
    [{ retryDelay: -1 }, RangeError, 'retryDelay must be from 0 to 2147483647 ms, not -1.'],
    [{ retryDelay: '1' }, TypeError, 'retryDelay must be from 0 to 2147483647 ms, not "1".'],
    [
      { timeout: 0 },
      RangeError,
      'timeout must be above 0 and at most 2147483647 ms, or Infinity, not 0.',
    ],
    [
      { timeout: 2 ** 31 },
      RangeError,
      'timeout must be above 0 and at most 2147483647 ms, or Infinity, not 2147483648.',
    ],
    [{ scope: 1 }, TypeError, 'scope must be a Scope, not 1.'],
    [null, TypeError, 'options must be an object, not null.'],
  ])('refuses %o and registers nothing', (options, Kind, message) => {
    expectRefusal(() => checks.register(pass, options), Kind, message);
    expect(checks.runSync().results).toEqual([]);
  });

  it('refuses what is no function, and bad options of its own', () => {
    expectRefusal(
      () => checks.register(),
      TypeError,
      'callback must be a function, not undefined.',
    );
    expectRefusal(() => new CallbackManager(5), TypeError, 'options must be an object, not 5.');
    expect(() => new CallbackManager({ timeout: 2 ** 31 })).toThrow(RangeError);
    expect(() => new CallbackManager({ timeout: 2 ** 31 - 1 })).not.toThrow();
  });
});

describe.each([
  ['run', run],
  ['runSync', async (options?) => checks.runSync(options)],
])('%s', (_, run) => {
  it('orders by dependency, then priority, then registration', async () => {
    const started = [];
    checks.started.on((name) => started.push(name));
    add('engine', { after: ['battery'], priority: -5 });
    add('b');
    add('a');
    add('battery');
    add('late', { priority: 1 });
    add('early', { priority: -1 });
    expect(names(await run())).toEqual(['early', 'b', 'a', 'battery', 'engine', 'late']);
    expect(started).toEqual(['early', 'b', 'a', 'battery', 'engine', 'late']);
  });

  it('picks by tag, with indirect dependencies, and keeps the order of registration', async () => {
    add('base');
    add('middle', { after: ['base'] });
    add('other', { tags: ['slow'], after: ['nobody'] });
    add('top', { tags: ['x', 'fast'], after: ['middle', 'base'] });
    add('side', { tags: ['y'] });
    expect(names(await run({ tags: ['fast', 'y'] }))).toEqual(['base', 'middle', 'top', 'side']);
  });

  it('gives each result, and lets no failure stop the others', async () => {
    add('value', {}, ({ context, attempt, signal }) => [context, attempt, signal.aborted]);
    add('throws', {}, throwing(undefined));
    add('false', { critical: false }, () => false);
    add('child', { after: ['value', 'false'] });
    add('nothing');
    const finished = [];
    checks.finished.on((result) => finished.push(result));
    const { ok, results } = await run({ context: 'car' });
    const base = { critical: true, attempts: 1, durationMs: 0 };
    expect(results).toStrictEqual([
      { ...base, name: 'value', status: 'passed', value: ['car', 1, false] },
      { ...base, name: 'throws', status: 'failed', error: undefined },
      {
        ...base,
        name: 'false',
        status: 'failed',
        critical: false,
        value: false,
        reason: 'returned false',
      },
      {
        ...base,
        name: 'child',
        status: 'skipped',
        attempts: 0,
        reason: 'dependency "false" did not pass',
      },
      { ...base, name: 'nothing', status: 'passed' },
    ]);
    expect([ok, finished]).toEqual([false, results]);
  });

  it('measures durations from the first attempt', async () => {
    const slow = () => (vi.advanceTimersByTime(20), false);
    vi.advanceTimersByTime(1000);
    add('a', { retries: 1 }, slow);
    add('b', {}, slow);
    const { durationMs, results } = await run();
    expect([durationMs, ...results.map((result) => result.durationMs)]).toEqual([60, 40, 20]);
  });

  it('is ok when only non-critical callbacks fail', async () => {
    add('a');
    add('disk', { critical: false }, () => false);
    const report = await run();
    expect([report.ok, report.throwIfFailed()]).toEqual([true, undefined]);
  });

  it('bails at the first critical failure', async () => {
    add('fine');
    add('optional', { critical: false }, () => false);
    add('vital', {}, () => false);
    add('next');
    add('last');
    expect(statuses(await run({ bail: true })).slice(2)).toEqual([
      'failed: returned false',
      ...Array(2).fill('skipped: bail: "vital" did not pass'),
    ]);
  });

  it('retries until a pass, or until the retries are spent', async () => {
    add('third', { retries: 5 }, ({ attempt }) => attempt === 3);
    add('hopeless', { retries: 2 }, ({ attempt }) => throwing(attempt)());
    expect((await run()).results).toMatchObject([
      { status: 'passed', attempts: 3 },
      { status: 'failed', attempts: 3, error: 3 },
    ]);
  });

  it.each(['pause', 'dispose'])('stops retrying after %s', async (method) => {
    const subscription = add('a', { retries: 5 }, () => (subscription[method](), false));
    expect((await run()).results).toMatchObject([{ status: 'failed', attempts: 1 }]);
  });

  it('leaves out paused callbacks, and skips those that are needed or removed meanwhile', async () => {
    add('idle').pause();
    add('needed').pause();
    add('needy', { after: ['needed'] });
    add('remover', {}, () => (removed.dispose(), add('added')));
    const removed = add('removed');
    expect(statuses(await run())).toEqual([
      'skipped: paused',
      'skipped: dependency "needed" did not pass',
      'passed',
      'skipped: removed during the run',
    ]);
  });

  it('cancels what has not started', async () => {
    const controller = new AbortController();
    add('a', { retries: 3 }, () => (controller.abort('why'), false));
    add('b');
    expect((await run({ signal: controller.signal })).results).toMatchObject([
      { status: 'failed', attempts: 1 },
      { status: 'cancelled', attempts: 0, error: 'why', reason: 'the run was cancelled' },
    ]);
  });

  it('orders a chain of 50,000 callbacks', async () => {
    for (let link = 50_000; link > 0; link--)
      add(`${link}`, { after: link > 1 ? [`${link - 1}`] : [] });
    const { ok, results } = await run();
    expect([ok, results[0].name, results.at(-1).name]).toEqual([true, '1', '50000']);
  });
});

describe('a run that cannot start', () => {
  const refusal = async (options?) => {
    const started = vi.fn();
    checks.started.on(started);
    const error = await checks.run(options).catch((error) => error);
    expect([started.mock.calls, thrownBy(() => checks.runSync(options))]).toEqual([[], error]);
    return error;
  };

  it('names each unknown dependency', async () => {
    add('fine');
    add('a', { after: ['x', 'y'] });
    const error = await refusal();
    expect(error).toBeInstanceOf(CallbackPlanError);
    expect(String(error)).toBe(
      'CallbackPlanError: "a" runs after "x", which is not registered; "a" runs after "y", which is not registered.',
    );
  });

  it('names the callbacks of a cycle, and no others', async () => {
    add('fine');
    add('outside', { after: ['a'] });
    add('a', { after: ['fine', 'b'] });
    add('b', { after: ['a'] });
    expect((await refusal()).message).toBe(
      'Callbacks wait for one another: "a" after "b" after "a". Remove one "after".',
    );
  });

  it('keeps the message of a long cycle short', async () => {
    for (let link = 0; link < 50_000; link++) add(`${link}`, { after: [`${(link + 1) % 50_000}`] });
    expect((await refusal()).message).toMatch(/: "0" after .{0,90}"9" after and 49991 more/);
  });

  it.each([
    [{ concurrency: 0 }, 'concurrency must be a whole number from 1, not 0.'],
    [{ tags: 'a' }, 'tags must be an array, not "a".'],
    [{ bail: 1 }, 'bail must be a boolean, not 1.'],
    [{ signal: null }, 'signal must be an AbortSignal, not null.'],
    [5, 'options must be an object, not 5.'],
  ])('refuses %o', async (options, message) => {
    expect((await refusal(options)).message).toBe(message);
  });
});

describe('time', () => {
  it('times out after 30 seconds, aborts the signal, and swallows a late rejection', async () => {
    let signal;
    add('slow', {}, (call) => (({ signal } = call), sleep(40_000).then(throwing('late'))));
    const [result] = (await run()).results;
    expect(result).toMatchObject({
      status: 'timed-out',
      durationMs: 30_000,
      reason: 'took more than 30000 ms',
    });
    expect([signal.reason === result.error, result.error.name]).toEqual([true, 'TimeoutError']);
  });

  it("takes the callback's timeout before the manager's, Infinity too", async () => {
    checks = new CallbackManager({ timeout: 10 });
    vi.advanceTimersByTime(1000);
    add('default', {}, never);
    add('own', { timeout: Infinity }, () => sleep(1e8).then(() => 'done'));
    add('rejects', {}, () => Promise.reject('no'));
    expect((await run()).results).toMatchObject([
      { durationMs: 10 },
      { value: 'done' },
      { error: 'no' },
    ]);
  });

  it('retries a timeout with a new signal, after the delay', async () => {
    add('a', { timeout: 10, retries: 1, retryDelay: 100 }, ({ attempt, signal }) =>
      attempt === 1 ? never() : !signal.aborted,
    );
    expect((await run()).results).toMatchObject([
      { status: 'passed', attempts: 2, durationMs: 110 },
    ]);
  });

  it('makes no attempt after a removal during the delay', async () => {
    const subscription = add('a', { retries: 1, retryDelay: 100 }, () => false);
    setTimeout(() => subscription.dispose(), 50);
    expect((await run()).results).toMatchObject([{ status: 'failed', attempts: 1 }]);
  });

  it('leaves no timer and no abort listener when it is done', async () => {
    const { signal } = new AbortController();
    add('a', {}, async () => {});
    expect((await checks.run({ signal })).ok).toBe(true);
    expect([vi.getTimerCount(), getEventListeners(signal, 'abort')]).toEqual([0, []]);
  });

  it('cancels attempts and retry delays at once', async () => {
    const controller = new AbortController();
    let signal;
    add('running', { retries: 1 }, (call) => (({ signal } = call), never()));
    add('waiting', { retries: 1, retryDelay: 1000 }, () => false);
    setTimeout(() => controller.abort('why'), 5);
    const { results, durationMs } = await run({ signal: controller.signal, concurrency: 2 });
    expect(results).toMatchObject(Array(2).fill({ status: 'cancelled', attempts: 1 }));
    expect([durationMs, signal.reason]).toEqual([5, 'why']);
  });

  it('runs as many at once as it may, and lets runs overlap', async () => {
    for (const name of 'abcd') add(name, {}, ({ context }) => sleep(10).then(() => context));
    const reports = await Promise.all(
      [1, 2, Infinity].map((concurrency) => run({ concurrency, context: concurrency })),
    );
    expect(reports.map(({ durationMs, results }) => [durationMs, results[3].value])).toEqual([
      [40, 1],
      [20, 2],
      [10, Infinity],
    ]);
  });
});

it('fails a callback that gives runSync a promise, and aborts it', () => {
  let signal;
  add('a', {}, (call) => (({ signal } = call), Promise.reject('late')));
  expect(statuses(checks.runSync())).toEqual([
    'failed: returned a promise, which runSync cannot await; use run',
  ]);
  expect(signal.aborted).toBe(true);
});

it("finishes the run before it throws a progress listener's error", async () => {
  const callback = vi.fn();
  add('a', {}, callback);
  add('b', {}, callback);
  checks.started.once(throwing('from a listener'));
  await expect(checks.run()).rejects.toBe('from a listener');
  expect(callback).toHaveBeenCalledTimes(2);
});

it('throwIfFailed names the critical failures and holds their errors', () => {
  const cause = new Error('low');
  add('fine');
  add('oil', {}, throwing(cause));
  add('radio', { critical: false }, throwing('static'));
  add('engine', { after: ['oil'] });
  const report = checks.runSync();
  const error = thrownBy(() => report.throwIfFailed());
  expect(error).toBeInstanceOf(CallbacksFailedError);
  expect(String(error)).toBe(
    'CallbacksFailedError: Critical callbacks did not pass: "oil" (low), "engine" (dependency "oil" did not pass).',
  );
  expect([error.errors, error.report]).toEqual([[cause], report]);
});
