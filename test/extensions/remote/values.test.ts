import { describe, expect, it } from 'vitest';
import { CommandMap } from '../../../src';
import { transfer } from '../../../src/extensions/remote';
import { expectRefusal, rejection, throwing } from '../../harness/helpers';
import { pair, serving, turn, wires } from './pair';

const echo = (...args) => args;

describe('over a transport that clones', () => {
  const shared = { n: 1 };
  // eslint-disable-next-line no-sparse-arrays
  const sparse = [1, , new RangeError('in a gap')];

  it.each([
    ['a key called __proto__', JSON.parse('{"__proto__":{"n":1}}')],
    ['more than fits a batch', Array.from({ length: 100 }, (_, n) => ({ n }))],
    ['undefined, in and out', [undefined, { a: undefined }]],
    ['a sparse array', sparse],
    ['what only looks like a signal', { aborted: true }],
    ['a Buffer of its own', Buffer.alloc(3)],
    ['bytes', new Uint8Array([1])],
  ])('keeps %s', async (_, value) => {
    const { link } = serving({ same: (value) => value });
    await link.ready;
    expect(await link.execute('same', value)).toStrictEqual(value);
  });

  it('keeps an object that is reached twice as one', async () => {
    const [a, b] = await serving({ echo }).link.execute('echo', shared, shared);
    expect(a).toBe(b);
  });

  it('lends a function in an array, and leaves the array alone', async () => {
    const [seen, { link }] = [[], serving({ first: ([back]) => back(1) })];
    const list = Object.freeze([(n) => seen.push(n)]);
    await link.execute('first', list);
    expect(seen).toEqual([1]);
  });

  it('gives a signal that has aborted already with its reason', async () => {
    const { link } = serving({ reason: (signal) => signal.reason });
    expect(await link.execute('reason', AbortSignal.abort('early'))).toBe('early');
  });

  it('aborts only the stand-in of the signal that aborted', async () => {
    const controllers = [new AbortController(), new AbortController()];
    const both = (a, b) => new Promise((resolve) => (b.onabort = () => resolve(a.aborted)));
    const call = serving({ both }).link.execute('both', ...controllers.map(({ signal }) => signal));
    controllers[1].abort();
    expect(await call).toBe(false);
  });

  it('takes 10,000 arguments and no more, either way', async () => {
    const many = (count) => Array(count).fill(0);
    const { link } = serving({
      count: (...args) => args.length,
      flood: (back) => back(...many(10_001)),
    });
    expect(await link.call('count', many(10_000))).toBe(10_000);
    for (const call of [link.call('count', many(10_001)), link.execute('flood', () => {})])
      await expect(call).rejects.toThrow('At most 10000 arguments can be sent.');
  });

  it('moves a marked value only the next time that it is sent', async () => {
    const { link } = serving({ echo });
    const box = transfer({}, [new ArrayBuffer(1)]);
    expect([await link.execute('echo', box), await link.execute('echo', box)]).toEqual([
      [{}],
      [{}],
    ]);
    expectRefusal(() => transfer(1, []), TypeError, 'value must be an object, not 1.');
    expectRefusal(() => transfer({}, 1), TypeError, 'movable must be an array, not 1.');
  });
});

describe('over a transport that speaks JSON', () => {
  const json = (handlers) =>
    pair(
      { commands: new CommandMap(handlers) },
      {},
      wires({
        copy: (data) => JSON.parse(JSON.stringify(data, (_, v) => (typeof v === 'bigint' ? 0 : v))),
      }),
    );
  const loop = [];
  loop.push(loop);

  it.each([
    [[undefined], '[0] is undefined'],
    [{ a: [5n] }, '.a[0] is a bigint'],
    [loop, '[0] is a cycle'],
    [new Set(), ' is a Set'],
  ])('names the path and the kind of what it refuses (%#)', async (value, fault) => {
    const { link } = json({ echo });
    await link.ready;
    const failure = await rejection(link.execute('echo', value));
    expect(failure.cause.message).toBe(
      `values[0]${fault}, which JSON would change. Fork with serialization: 'advanced', or use a transport that clones.`,
    );
  });

  it('takes an object with no prototype, and says when what was thrown cannot cross', async () => {
    const { link } = json({ echo, fail: throwing(new Date()) });
    expect(await link.execute('echo', Object.create(null))).toEqual([{}]);
    await expect(link.execute('fail')).rejects.toThrow(
      /^What was thrown cannot be sent: .* a Date/,
    );
  });
});

describe('a batch', () => {
  const sizes = (end) => end.sent.map((data) => data.length - 1);

  /** A pair that has met, and whose wires then wait to be delivered. */
  function byHand(handlers) {
    const made = pair({ commands: new CommandMap(handlers) }, {}, wires({ byHand: true }));
    while (made.ends.some(({ sent }) => sent.length > 0))
      for (const end of made.ends) end.deliver();
    return made;
  }

  it('follows the first message of a microtask, and holds at most 128 small ones', async () => {
    const { link, ends } = byHand({});
    const call = (...args) => link.execute('a', ...args).catch(() => {});
    for (let n = 0; n < 133; n++) call(n % 2 ? n : { list: [n, null] }, undefined);
    // These have too many parts, so each goes alone.
    call(Array(70).fill(0));
    call(Object.fromEntries(Array.from({ length: 70 }, (_, n) => [n, n])));
    call(new Error());
    call(1);
    call(2);
    await turn();
    expect(sizes(ends[0])).toEqual([1, 128, 4, 1, 1, 1, 2]);
  });

  it('leaves before a command that was not quick the last time', async () => {
    const seen = [];
    const slow = () => {
      seen.push(ends[1].log.filter(([type]) => type === 'result').length);
      for (const end = performance.now() + 1; performance.now() < end;);
    };
    const { link, ends } = byHand({ slow });
    for (let n = 0; n < 4; n++) link.execute('slow').catch(() => {});
    await turn();
    while (ends[0].sent.length > 0) ends[0].deliver();
    expect(seen).toEqual([0, 1, 2, 3]);
  });
});
