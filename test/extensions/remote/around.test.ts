import { describe, expect, it, vi } from 'vitest';
import { rejection } from '../../harness/helpers';
import { never, serving, turn } from './pair';

const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const schema = (validate) => ({ '~standard': { validate } });
const slowSchema = schema(async (value) => (await turn(), await turn(), { value }));

function gate() {
  let open;
  return Object.assign(new Promise((resolve) => (open = resolve)), { open });
}

describe.each([
  ['none', undefined],
  ['one that returns next()', (_, next) => next()],
  ['one that awaits next()', async (_, next) => await (async () => await next())()],
])('around: %s', (_, around) => {
  it('sends each result as it was when its handler returned', async () => {
    const log = [];
    const { link } = serving({ add: (item) => (log.push(item), log) }, { around });
    const results = await Promise.all(many(4, (item) => link.execute('add', item)));
    expect(results).toEqual([[0], [0, 1], [0, 1, 2], [0, 1, 2, 3]]);
  });

  it('starts no call ahead of one that waits for its schema', async () => {
    const ran = [];
    const execute = (name) => void ran.push(name);
    const { link } = serving({ slow: { schema: slowSchema, execute }, quick: execute }, { around });
    await Promise.all(['slow', 'quick', 'slow', 'quick'].map((name) => link.execute(name, name)));
    expect(ran).toEqual(['slow', 'quick', 'slow', 'quick']);
  });

  it('runs calls side by side, and refuses none of a burst for want of room', async () => {
    const hang = vi.fn(never);
    const { link } = serving({ hang, one: () => 1 }, { around, limits: { waitingCalls: 1 } });
    for (const call of many(3, () => link.execute('hang'))) call.catch(() => {});
    expect(await Promise.all(many(20, () => link.execute('one')))).toEqual(many(20, () => 1));
    expect(hang).toHaveBeenCalledTimes(3);
  });
});

it('lets the next call start while around is still at work after next', async () => {
  const [written, run] = [gate(), vi.fn()];
  const around = (_, next) => next().then(() => written);
  const { link } = serving({ run }, { around });
  const calls = many(3, () => link.execute('run'));
  await vi.waitUntil(() => run.mock.calls.length === 3);
  written.open('logged');
  expect(await Promise.all(calls)).toEqual(many(3, () => 'logged'));
});

it('runs the handler again for a second next, and sends what around has made of the result', async () => {
  const run = vi.fn((name) => ({ name, secret: 1 })).mockRejectedValueOnce(new Error('busy'));
  async function around(_, next) {
    const result = await next().catch(next);
    delete result.secret;
    return result;
  }
  expect(await serving({ run }, { around }).link.execute('run', 'a')).toEqual({ name: 'a' });
});

it.each([
  [
    'the caller cancels',
    (controller) => controller.abort(new RangeError('No more.')),
    'RangeError',
  ],
  ['the link ends', (_, link) => link.dispose(), 'LinkClosedError'],
])('rejects next if %s while around awaits a permission', async (_, end, name) => {
  const [asked, permission, audit, wipe] = [gate(), gate(), gate(), vi.fn()];
  async function around(_, next) {
    asked.open();
    await permission;
    audit.open(
      await next().then(
        () => 'done',
        (error) => error.name,
      ),
    );
  }
  const { link } = serving({ wipe }, { around });
  const controller = new AbortController();
  const failure = rejection(link.call('wipe', [], { signal: controller.signal }));
  await asked;
  end(controller, link);
  await failure;
  await turn().then(turn);
  permission.open();
  expect([await audit, wipe.mock.calls]).toEqual([name, []]);
});

it('leaves no unhandled rejection when around answers without waiting for next', async () => {
  const execute = vi.fn();
  const around = (_, next) => (void next(), 'queued');
  const { link } = serving({ slow: { schema: slowSchema, execute } }, { around });
  expect([await link.execute('slow'), await link.execute('slow')]).toEqual(['queued', 'queued']);
  await turn().then(turn).then(turn);
  expect(execute).not.toHaveBeenCalled();
});
