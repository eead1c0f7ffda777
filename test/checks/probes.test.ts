import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { CallbackManager, formatReport, Scope, toHealthJson } from '../../src';
import { expectRefusal, heapUsed, throwing, thrownBy } from '../harness/helpers';

let checks;
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const after = async (ms, promise) => (await vi.advanceTimersByTimeAsync(ms), promise);
const abortsAfter = (ms) => {
  const controller = new AbortController();
  setTimeout(() => controller.abort('stop'), ms);
  return controller.signal;
};

beforeEach(() => {
  vi.useFakeTimers();
  checks = new CallbackManager();
});
afterEach(() => void vi.useRealTimers());

describe('an attempt that is cut short', () => {
  const refused = new Error('connect ECONNREFUSED');
  const hangsLater = ({ attempt }) => (attempt > 1 ? sleep(1000) : Promise.reject(refused));

  it.each([
    ['in a retry delay', throwing(refused), { retries: 100, retryDelay: 50 }, 'cancelled'],
    ['in an attempt', hangsLater, { retries: 1 }, 'cancelled'],
    ['after a timeout', hangsLater, { retries: 9, timeout: 60 }, 'cancelled'],
    ['while it shares a trial', hangsLater, { retries: 1, maxAge: 0 }, 'cancelled'],
    ['by its timeout', hangsLater, { retries: 1, timeout: 20 }, 'timed-out'],
  ])('%s keeps the last real failure', async (_, check, options, status) => {
    checks.register(check, { name: 'db', ...options });
    const report = await after(110, checks.run({ signal: abortsAfter(110) }));
    const failed = thrownBy(() => report.throwIfFailed());
    expect([report.results[0].status, failed.errors]).toEqual([status, [refused]]);
    for (const text of [
      formatReport(report),
      toHealthJson(report).checks.db[0].output,
      failed.message,
    ]) {
      expect(text).toMatch(/(cancelled|20 ms); the last failure: connect ECONNREFUSED/);
    }
  });
});

describe('toHealthJson without details', () => {
  it('gives the status alone', () => {
    checks.register(throwing(new Error('login refused for user app')), { critical: false });
    expect(toHealthJson(checks.runSync(), { details: false })).toEqual({ status: 'warn' });
  });

  it('refuses what could be taken for it, and still serves as a callback of map', () => {
    const report = checks.runSync();
    expectRefusal(
      () => toHealthJson(report, false),
      TypeError,
      'options must be an object, not false.',
    );
    expectRefusal(
      () => toHealthJson(report, { details: 'no' }),
      TypeError,
      'details must be a boolean, not "no".',
    );
    expect([report].map(toHealthJson)).toEqual([{ status: 'pass', checks: {} }]);
  });
});

describe('maxAge', () => {
  const cachedIn = (reports) => reports.map(({ results }) => results[0].cached);

  it('has 50 runs at once share one attempt, and with 0 keeps nothing', async () => {
    const ping = vi.fn(() => sleep(10));
    checks.register(ping, { maxAge: 0 });
    const reports = await after(10, Promise.all(Array.from({ length: 50 }, () => checks.run())));
    expect([ping.mock.calls.length, reports.every(({ ok }) => ok)]).toEqual([1, true]);
    expect(cachedIn(reports)).toEqual([undefined, ...Array(49).fill(true)]);
    await after(10, checks.run());
    expect(ping).toHaveBeenCalledTimes(2);
  });

  it.each([true, false])(
    'uses a result of %s again until it is that old, after its retries',
    async (passes) => {
      const ping = vi.fn(({ attempt }) => passes && attempt > 1);
      checks.register(ping, { maxAge: 1000, retries: 1 });
      const reports = [await after(5, checks.run())];
      for (const ms of [900, 100])
        reports.push(await after(5, (await vi.advanceTimersByTimeAsync(ms), checks.run())));
      reports.push(checks.runSync());
      expect([cachedIn(reports), ping.mock.calls.length]).toEqual([
        [undefined, true, undefined, true],
        4,
      ]);
      expect(reports.map(({ ok }) => ok)).toEqual(Array(4).fill(passes));
    },
  );

  it('keeps results by context', () => {
    checks.register(({ context }) => context, { maxAge: 1000 });
    const results = [...'aba'].map((context) => checks.runSync({ context }).results[0]);
    expect(results.map(({ value, cached }) => `${value} ${cached}`)).toEqual([
      'a undefined',
      'b undefined',
      'a true',
    ]);
  });

  it('does not grow with the number of contexts', async () => {
    checks.register(() => true, { maxAge: Infinity });
    const before = heapUsed();
    for (let context = 0; context < 20_000; context++) await checks.run({ context });
    expect(heapUsed() - before).toBeLessThan(1_500_000);
    expect(cachedIn([checks.runSync({ context: 19_999 }), checks.runSync({ context: 0 })])).toEqual(
      [true, undefined],
    );
  });

  it('lets a cancelled run leave at once, and goes on for the others', async () => {
    let signal;
    checks.register((call) => (({ signal } = call), sleep(100)), { maxAge: 0 });
    const [leaving, staying] = [checks.run({ signal: abortsAfter(10) }), checks.run()];
    expect([(await after(10, leaving)).results[0].status, signal.aborted]).toEqual([
      'cancelled',
      false,
    ]);
    expect((await after(90, staying)).ok).toBe(true);
  });

  it('aborts an attempt that nobody waits for, and keeps nothing of it', async () => {
    const signals = [];
    checks.register(({ signal }) => (signals.push(signal), sleep(100)), { maxAge: 1000 });
    await after(10, checks.run({ signal: abortsAfter(10) }));
    const report = await after(100, checks.run());
    expect([signals.map(({ reason }) => reason), report.ok, vi.getTimerCount()]).toEqual([
      ['stop', undefined],
      true,
      0,
    ]);
  });

  it('is never ok for a run whose signal has aborted', async () => {
    checks.register(() => true, { maxAge: 1000 });
    await checks.run();
    const controller = new AbortController();
    checks.started.on(() => controller.abort());
    const reports = [await checks.run({ signal: controller.signal })];
    reports.push(
      await checks.run({ signal: controller.signal }),
      checks.runSync({ signal: controller.signal }),
    );
    expect(reports.map(({ ok }) => ok)).toEqual([false, false, false]);
  });

  it('does not keep the failure of a promise under runSync', async () => {
    checks.register(async () => true, { maxAge: 1000 });
    expect([checks.runSync().ok, (await checks.run()).ok]).toEqual([false, true]);
  });

  it.each([-1, NaN, '1'])('refuses %o', (maxAge) => {
    expect(() => checks.register(() => {}, { maxAge })).toThrow(/^maxAge must be a/);
  });
});

it.each([
  ['names', { names: ['db'] }],
  ['tags', { tags: ['ready'] }],
  ['after', { names: ['store'] }],
])(
  'gives a probe a failing report once a shutdown has removed what its %s ask for',
  async (_, options) => {
    const [strict, app] = [new CallbackManager({ strict: true }), new Scope()];
    strict.register(() => true, { name: 'db', tags: ['ready'], scope: app });
    strict.register(() => true, { name: 'store', after: ['db'] });
    await app.disposeAsync();
    const probe = { ...options, signal: app.signal };
    for (const report of [await strict.run(probe), strict.runSync(probe)]) {
      expect([report.ok, toHealthJson(report).status]).toEqual([false, 'fail']);
    }
    await expect(strict.run(options)).rejects.toMatchObject({ name: 'CallbackPlanError' });
    await expect(strict.run({ ...probe, names: 'db' })).rejects.toThrow('names must be an array');
  },
);

it.each([0, 2])(
  'keeps the result of a check that ends after its run has bailed (%d retries)',
  async (retries) => {
    const failing = vi.fn(() => sleep(5).then(() => false));
    const passing = vi.fn(() => sleep(5));
    checks.register(() => sleep(1).then(() => false));
    checks.register(() => failing(), { maxAge: 1000 });
    checks.register(() => passing(), { maxAge: 1000, retries });
    for (let runs = 0; runs < 3; runs++)
      await after(10, checks.run({ bail: true, concurrency: 3 }));
    expect([failing.mock.calls.length, passing.mock.calls.length]).toEqual([1, 1]);
  },
);

it.each([undefined, 0])(
  'waits out no retryDelay for a check that has been removed (maxAge %o)',
  async (maxAge) => {
    const check = checks.register(() => false, { retries: 1, retryDelay: 3_600_000, maxAge });
    const run = checks.run();
    await after(10);
    check.dispose();
    expect([(await run).results, vi.getTimerCount()]).toMatchObject([
      [{ status: 'failed', attempts: 1 }],
      0,
    ]);
  },
);
