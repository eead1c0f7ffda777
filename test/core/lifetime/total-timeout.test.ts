import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Scope, Signal, whenIdle } from '../../../src';
import { rejection, throwing } from '../../harness/helpers';
import { other } from '../../harness/other-copy';

let app, calls, logged;
const log = (name) => () => void calls.push(name);
const never = () => new Promise(() => {});
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

beforeEach(() => {
  vi.useFakeTimers();
  [app, calls, logged] = [new Scope(), [], []];
  vi.spyOn(console, 'error').mockImplementation((error) => logged.push(error));
});

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

/** What a shutdown of `scope` has rejected with after its 100 ms. */
async function overrun(scope = app, options = {}) {
  let error;
  scope.disposeAsync({ totalTimeout: 100, ...options }).catch((reason) => (error = reason));
  await vi.advanceTimersByTimeAsync(99);
  expect(error).toBeUndefined();
  await vi.advanceTimersByTimeAsync(1);
  return error;
}

it('ends the rest as dispose would, and names what was running', async () => {
  const [work, signal] = [new Scope(app, { drain: true }), new Signal()];
  const aborted = work.signal;
  work.add({ [Symbol.dispose]: log('sync'), [Symbol.asyncDispose]: log('async') });
  work.add(() => (calls.push('begun'), never()));
  signal.on(never, { scope: work });
  signal.emit();
  app.add(() => sleep(60));
  app.add(() => sleep(60));
  expect(String(await overrun(app, { timeout: 1000 }))).toBe(
    'TimeoutError: The shutdown took more than 100 ms. Still running: the cleanup "() => sleep(60)"; the listener "never".',
  );
  expect([calls, aborted.aborted, signal.listenerCount]).toEqual([['begun', 'sync'], true, 0]);
  expect(vi.getTimerCount()).toBe(1);
});

it('names the work that a shutdown is draining, once', async () => {
  const signal = new Signal();
  signal.on(never, { scope: new Scope(app, { drain: true }) });
  signal.emit();
  expect((await overrun()).message).toMatch(/Still running: the listener "never".$/);
});

it('visits each scope once, though 2 ** 40 ways lead to the last', async () => {
  let last = app;
  for (let level = 0; level < 40; level++) last = new Scope(last).add(new Scope(new Scope(last)));
  last.add(never);
  expect((await overrun()).message).toMatch(/Still running: the cleanup "never".$/);
});

it('disposes and aborts a child that it had not reached, though its dispose does neither', async () => {
  class Deaf extends Scope {
    dispose() {}
  }
  const child = new Deaf(app);
  const { signal } = child;
  app.add(never);
  await overrun();
  expect([child.disposed, signal.aborted]).toEqual([true, true]);
});

it('leaves no timer behind, and no error, if the shutdown is in time', async () => {
  app.add(async () => {});
  await app.disposeAsync({ totalTimeout: 100 });
  expect(vi.getTimerCount()).toBe(0);
});

it('frees a whenIdle that it has left behind', async () => {
  const [work, signal] = [new Scope(app, { drain: true }), new Signal()];
  signal.on(never, { scope: work });
  signal.emit();
  let idle;
  app.add(() => (idle = whenIdle(work)));
  await overrun();
  await expect(idle).resolves.toBeUndefined();
});

it('rejects with the errors before and after it, and logs those that come too late', async () => {
  app.add(() => sleep(1).then(throwing('begun late')));
  new Scope(app).add(throwing('after'));
  app.add(() => sleep(150).then(throwing('left behind')));
  app.add(throwing('before'));
  const { errors } = await overrun();
  await vi.runAllTimersAsync();
  expect(errors.map((error) => error.name ?? error)).toEqual(['before', 'after', 'TimeoutError']);
  expect(logged).toEqual(['begun late', 'left behind']);
});

it('waits for no cleanup that is added afterwards', async () => {
  app.add(never);
  const error = await overrun();
  app.add(() => (calls.push('late'), never()));
  expect([await rejection(app.disposeAsync()), calls]).toEqual([error, ['late']]);
});

it.each(['dispose', 'disposeAsync'])('bounds a %s that had begun without it', async (method) => {
  app.add(log('rest'));
  app.add(never);
  const first = app[method]()?.catch((error) => error);
  const error = await overrun();
  expect([error.name, (await first) ?? error, calls]).toEqual(['TimeoutError', error, ['rest']]);
});

it('lets the shutdown above go on in order, and tells it', async () => {
  app.add(log('last'));
  app.add(() => sleep(10).then(log('in turn')));
  const child = new Scope(app);
  child.add(never);
  const whole = rejection(app.disposeAsync());
  const error = await overrun(child);
  await vi.runAllTimersAsync();
  expect([await whole, calls]).toEqual([error, ['in turn', 'last']]);
});

describe.each([
  ['this copy', Scope],
  ['another copy', other.Scope],
])('a child of %s', (_, Base) => {
  class Forgetful extends Base {
    disposeAsync() {
      return super.disposeAsync();
    }
  }
  class Slow extends Base {
    async disposeAsync() {
      await sleep(150);
      await super.disposeAsync().catch(() => {});
      throw 'too late';
    }
  }

  function fill(child) {
    child.add(log('outer'));
    child.add(throwing('why'));
    new Scope(child).add(never);
    return child;
  }

  it.each([Base, Forgetful])('is bounded, whatever it passes on (%#)', async (Class) => {
    fill(new Class(app));
    const { errors } = await overrun();
    expect(errors).toEqual(['why', expect.objectContaining({ name: 'TimeoutError' })]);
    expect([errors[1].message, calls, logged]).toEqual([
      expect.stringContaining('the cleanup "never"'),
      ['outer'],
      [],
    ]);
  });

  it('is ended though its override has not got that far', async () => {
    const child = new Slow(app);
    child.add(log('ended'));
    const { message } = await overrun();
    expect([message, calls]).toEqual([
      expect.stringContaining('the disposeAsync of a child scope'),
      ['ended'],
    ]);
    await vi.runAllTimersAsync();
    expect(logged).toEqual(['too late']);
  });

  it('is bounded in a shutdown of its own, whose caller is told', async () => {
    const child = new Base(app);
    child.add(log('ended'));
    child.add(never);
    const own = rejection(child.disposeAsync());
    const error = await overrun();
    expect([error.name, await own, calls]).toEqual(['TimeoutError', error, ['ended']]);
  });
});

it('refuses a bad value, and ends nothing', async () => {
  await expect(app.disposeAsync({ totalTimeout: 0 })).rejects.toThrow(
    /^totalTimeout must be above 0/,
  );
  expect(app.disposed).toBe(false);
});
