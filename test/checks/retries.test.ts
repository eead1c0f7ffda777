import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { CallbackManager } from '../../src';
import { throwing } from '../harness/helpers';

let checks;
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const never = () => new Promise(() => {});

async function run(options?) {
  const report = checks.run(options);
  await vi.runAllTimersAsync();
  return (await report).results;
}

beforeEach(() => {
  vi.useFakeTimers();
  checks = new CallbackManager();
});
afterEach(() => void vi.useRealTimers());

describe('a function as retryDelay', () => {
  it('is asked before each retry, and backs off', async () => {
    const [times, start] = [[], Date.now()];
    const retryDelay = vi.fn((attempt) => 100 * 2 ** attempt);
    const connect = ({ attempt }) => (
      times.push(Date.now() - start),
      attempt > 1 && throwing(attempt)()
    );
    checks.register(connect, { retries: 3, retryDelay });
    expect(await run()).toMatchObject([{ status: 'failed', attempts: 4, error: 4 }]);
    expect(times).toEqual([0, 200, 600, 1400]);
    expect(retryDelay.mock.calls).toEqual([
      [1, undefined],
      [2, 2],
      [3, 3],
    ]);
  });

  it('is told of a timeout', async () => {
    checks.register(never, {
      timeout: 5,
      retries: 9,
      retryDelay: (_, error) => error.name !== 'TimeoutError' && 1,
    });
    expect(await run()).toMatchObject([{ status: 'timed-out', attempts: 1 }]);
  });

  describe.each([
    ['run', run],
    ['runSync', async () => checks.runSync().results],
  ])('under %s', (_, results) => {
    const failingWith = (retryDelay) => (
      checks.register(throwing('wrong password'), { retries: 30, retryDelay }),
      results()
    );

    it('ends the attempts with false', async () => {
      expect(await failingWith((attempt) => attempt < 2 && 0)).toMatchObject([
        { attempts: 2, error: 'wrong password' },
      ]);
    });

    it('fails the check with both errors if it throws', async () => {
      expect(await failingWith(throwing('bug'))).toMatchObject([
        { status: 'failed', attempts: 1, error: { errors: ['wrong password', 'bug'] } },
      ]);
    });

    it.each([undefined, true, -1, NaN, 2 ** 31])(
      'fails the check if it gives %s',
      async (delay) => {
        const [{ error }] = await failingWith(() => delay);
        expect(error.errors[1].message).toBe(
          `Unless it is false, the result of retryDelay must be from 0 to 2147483647 ms, not ${delay}.`,
        );
      },
    );
  });
});

describe.each([undefined, 1000])('once a run has bailed, with maxAge %s', (maxAge) => {
  const BAIL = { bail: true, concurrency: 2 };

  it.each([
    ['waiting for a retry', () => false],
    ['in an attempt', () => sleep(20).then(() => false)],
  ])('a check that is %s is not tried again', async (_, flaky) => {
    checks.register(flaky, { retries: 30, retryDelay: 5000, maxAge });
    checks.register(() => sleep(10).then(() => false));
    const start = Date.now();
    expect(await run(BAIL)).toMatchObject([
      { status: 'failed', attempts: 1 },
      { status: 'failed' },
    ]);
    expect(Date.now() - start).toBeLessThanOrEqual(20);
    // What was cut short is no answer for the next run.
    expect((await run())[0].attempts).toBe(31);
  });

  it('another run keeps its retries', async () => {
    checks.register(({ attempt }) => attempt === 3, { retries: 5, retryDelay: 50, maxAge });
    checks.register(() => sleep(10).then(() => false));
    checks.run(BAIL);
    expect((await run())[0]).toMatchObject({ status: 'passed', attempts: 3 });
  });
});

describe.each([undefined, 0, 1000])(
  'an abort in the tick in which a check has finished, with maxAge %s',
  (maxAge) => {
    it.each([
      [() => 7, { status: 'passed', value: 7 }],
      [throwing('why'), { status: 'failed', error: 'why' }],
    ])('leaves its result as it is', async (check, result) => {
      checks.register(check, { maxAge });
      const controller = new AbortController();
      const results = run({ signal: controller.signal });
      controller.abort();
      expect(await results).toMatchObject([result]);
    });
  },
);
