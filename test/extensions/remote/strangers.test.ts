import { AsyncLocalStorage } from 'node:async_hooks';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { CommandMap, EventDispatcher, Scope } from '../../../src';
import { connect, serve, webSocket } from '../../../src/extensions/remote';
import { expectRefusal, heapUsed, rejection, throwing } from '../../harness/helpers';
import { never, pair, played, serving, turn, wires } from './pair';

const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const nested = (depth) => JSON.parse(`${'['.repeat(depth)}${']'.repeat(depth)}`);

it.each(['x', '\u0001', '語'])(
  'keeps a batch of calls within 32 kB, whatever they hold: %j',
  async (character) => {
    const frames = [];
    const copy = (data) => (frames.push(data), JSON.parse(JSON.stringify(data)));
    const { link } = pair(
      { commands: new CommandMap({ echo: (value) => value }) },
      {},
      wires({ copy }),
    );
    await link.ready;
    const values = many(300, (n) =>
      n % 2 ? { [character.repeat(n * 9)]: 1 } : character.repeat(n * 40),
    );
    expect(await Promise.all(values.map((value) => link.execute('echo', value)))).toEqual(values);
    const sizes = frames
      .filter(({ length }) => length > 2)
      .map((data) => Buffer.byteLength(JSON.stringify(data)));
    expect(sizes.length).toBeGreaterThan(0);
    expect(Math.max(...sizes)).toBeLessThanOrEqual(32 * 1024);
  },
);

describe("the other side's faults", () => {
  it('are reported 100 times, and end the link at 1,000', async () => {
    const { link, errors, end } = played();
    end.receiver.message(['callwire', ...many(20_000, () => 0)]);
    expect(errors.map(({ message }) => message).slice(99)).toEqual([
      'The other side of a link sent a malformed message: 0 is no message.',
      'The other side has caused 100 errors. For up to a minute, no more of them are reported.',
      '1000 messages on this link could not be served.',
    ]);
    expect(link.active).toBe(false);
  });

  it('are reported again in the next minute', () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const { errors, receive } = played();
    receive(...many(200, () => 0));
    vi.advanceTimersByTime(60_000);
    receive(0);
    expect(errors).toHaveLength(102);
  });

  it('count across the links of one serve', () => {
    const [[end], onError] = [wires({ byHand: true }), vi.fn()];
    onTestFinished(serve(end, { onError }).dispose);
    for (let round = 0; round < 500; round++) {
      end.receiver.message(['callwire', ['hello', [1], `${round}`, NaN]]);
      end.receiver.message(['callwire', 0, ['close', { message: 'again' }, true]]);
    }
    expect(onError).toHaveBeenCalledTimes(111);
  });

  it("do not include what this side's own callbacks throw", () => {
    const { link, errors, receive } = played();
    link.execute('watch', throwing('mine')).catch(() => {});
    receive(...many(1500, () => ['callback', 1, 0, []]));
    expect([errors.length, link.active]).toEqual([1500, true]);
  });
});

describe('a value that arrives more than 1,000 deep', () => {
  const TOO_DEEP = /nested more than 1000 deep/;

  it('reaches no handler, listener or callback', async () => {
    const called = vi.fn();
    const { link, end, errors, receive } = played({ commands: new CommandMap({ called }) });
    link.events.on('a', called);
    link.execute('watch', called).catch(() => {});
    const values = [nested(200_000)];
    receive(['call', 1, 'called', values], ['event', 'a', values], ['callback', 1, 0, values]);
    await turn();
    expect([called.mock.calls.length, errors.length]).toEqual([0, 3]);
    expect(end.log.at(-1)).toMatchObject([
      'error',
      1,
      { message: expect.stringMatching(TOO_DEEP) },
    ]);
    receive(['call', 2, 'called', [nested(1000)]]);
    expect(called).toHaveBeenCalledOnce();
  });

  it.each([
    ['result', nested(1001)],
    ['error', { value: nested(1001) }],
  ])('fails its call as its %s', async (type, value) => {
    const { link, receive } = played();
    const call = link.execute('get');
    receive([type, 1, value]);
    await expect(call).rejects.toThrow(TOO_DEEP);
  });
});

describe('limits', () => {
  it.each([
    [{ waitingCalls: 2 }, '2 calls'],
    [{ waitingBytes: 25_000 }, '25000 bytes of calls'],
  ])('%o refuses the calls past it', async (limits, load) => {
    const { link } = serving({ hang: never }, { limits, concurrency: 1 });
    const calls = many(4, () => rejection(link.execute('hang', 'x'.repeat(10_000))));
    expect((await Promise.race(calls)).message).toBe(
      `"hang" was refused, as ${load} are waiting. Try again later.`,
    );
    expect(link.pending).toBe(3);
  });

  it('kept refuses a call, and never costs an honest side its link', async () => {
    const { link, far } = serving({ keep() {} }, { limits: { kept: 2, waitingCalls: 1 } });
    const scope = new Scope();
    const keep = (count) => link.call('keep', [many(count, () => () => {})], { scope });
    await expect(keep(3)).rejects.toThrow('as 2 callbacks and signals are kept');
    far.pause();
    const [first, ...refused] = many(20, () => keep(2));
    await Promise.all(refused.map(rejection));
    far.resume();
    await first;
    expect(far.toJSON().borrowed).toBe(1);
  });

  it('kept cannot be got round by asking after the call', () => {
    const { errors, receive } = played({ commands: new CommandMap({ hang: never }) });
    receive(['call', 1, 'hang', [0], [[0, null, 'signal']]], ['keep', 1]);
    expect(errors).toMatchObject([
      { message: expect.stringMatching('call 1 is under way already') },
    ]);
  });

  it('names holds for both sides', async () => {
    const events = new EventDispatcher();
    const { link } = pair({ events, limits: { names: 2 } }, { limits: { names: 3 } });
    for (const name of 'abc') link.events.on(name, () => {});
    expect(() => link.events.onAny(() => {})).toThrow('at most 3 names');
    expect([(await link.closed).message, events.listenerCount()]).toEqual([
      expect.stringMatching('at most 2 names'),
      0,
    ]);
  });

  it.each([connect, serve])('unsentBytes ends a link on a socket, under %o', (open) => {
    const socket = Object.assign(new EventTarget(), {
      readyState: 1,
      bufferedAmount: 0,
      send() {},
    });
    const [events, onError] = [new EventDispatcher(), vi.fn()];
    onTestFinished(
      open(webSocket(socket), { events, onError, limits: { unsentBytes: 1000 } }).dispose,
    );
    for (const message of [
      ['hello', [1], 'far', null],
      ['listen', 1, {}],
    ]) {
      socket.dispatchEvent(
        new MessageEvent('message', { data: JSON.stringify(['callwire', message]) }),
      );
    }
    socket.bufferedAmount = 1001;
    events.emit('tick');
    expect(onError.mock.calls).toMatchObject([
      [{ message: expect.stringMatching(/^More than 1000 bytes wait/) }],
    ]);
  });

  it.each([
    [{ limits: null }, TypeError, 'limits must be an object, not null.'],
    [{ limits: { names: 0 } }, RangeError, 'limits.names must be a whole number from 1, not 0.'],
    [
      { limits: { name: 1 } },
      TypeError,
      'limits has no "name". It takes waitingCalls, waitingBytes, kept, names, unsentBytes.',
    ],
    [{ around: 1 }, TypeError, 'around must be a function, not 1.'],
  ])('refuses %o', (options, Kind, message) => {
    for (const open of [connect, serve])
      expectRefusal(() => open(wires()[0], options), Kind, message);
  });
});

describe.each([connect, serve])('under %o', (open) => {
  function joined(options) {
    const ends = wires();
    const [far, link] = [open(ends[1], options), connect(ends[0])];
    onTestFinished(() => (link.dispose(), far.dispose()));
    return { link, far };
  }

  it('around carries an identity to each handler, however long it waits, and can refuse or reword', async () => {
    const user = new AsyncLocalStorage();
    const commands = new CommandMap({
      who: () => turn().then(() => user.getStore()),
      wipe: vi.fn(),
    });
    const around = ({ name }, next) =>
      name === 'wipe'
        ? throwing(new RangeError('Not you.'))()
        : user.run('ada', next).catch(throwing(new Error('No.')));
    const { link } = joined({ commands, around, concurrency: 1 });
    const calls = ['who', 'who', 'wipe', 'woh'].map((name) => link.execute(name).catch(String));
    expect(await Promise.all(calls)).toEqual(['ada', 'ada', 'RangeError: Not you.', 'Error: No.']);
  });

  it("a signal gives its reason to this side's handlers, and to no other side", async () => {
    const [controller, reason] = [new AbortController(), new Error('logged out')];
    let signal;
    const commands = new CommandMap({ watch: (given) => ((signal = given), never()) });
    const { link } = joined({ commands, signal: controller.signal });
    const call = rejection(link.execute('watch', new AbortController().signal));
    await vi.waitUntil(() => signal);
    controller.abort(reason);
    expect([signal.reason.cause, (await call).cause.message]).toEqual([
      reason,
      'The other side disposed it.',
    ]);
  });
});

it('gives the reason of the signal that ends a link to its calls', async () => {
  const controller = new AbortController();
  const { link } = played({ signal: controller.signal });
  const call = rejection(link.execute('hang'));
  controller.abort('why');
  const late = connect(wires()[0], { signal: controller.signal });
  expect((await Promise.all([call, link.closed, late.closed])).map(({ cause }) => cause)).toEqual([
    'why',
    'why',
    'why',
  ]);
});

it('holds nothing for a name once nobody listens to it', async () => {
  const { link, ends } = pair({ events: new EventDispatcher() });
  async function churn(round) {
    for (const subscription of many(10_000, (n) => link.events.on(`${round}.${n}`, () => {})))
      subscription.dispose();
    await rejection(link.execute('none'));
    for (const end of ends) end.log.length = 0;
    return heapUsed();
  }
  const before = await churn(0);
  await churn(1);
  expect((await churn(2)) - before).toBeLessThan(500_000);
});

it('refuses a call with more signals than can be kept, past the first 20', async () => {
  const { link } = serving({ count: ({ length }) => length }, { limits: { kept: 1 } });
  const signals = (count) => many(count, () => new AbortController().signal);
  expect(await link.execute('count', signals(20))).toBe(20);
  expect(await rejection(link.execute('count', signals(21)))).toMatchObject({
    name: 'LinkBusyError',
    message: '"count" was refused, as it has more than 20 signals.',
  });
});

it('keeps nothing for a call that never reached its handler', async () => {
  const { link } = serving({ watch() {} }, { limits: { kept: 1 } });
  const call = (name) => link.call(name, [() => {}], { scope: new Scope() });
  expect((await rejection(call('wacth'))).name).toBe('UnknownCommandError');
  expect(await call('watch')).toBeUndefined();
});

it('listens to a number by its name, and still tells a wildcard how it was spelled', async () => {
  const [events, heard] = [new EventDispatcher(), []];
  const { link } = pair({
    events,
    commands: new CommandMap({ emit: (name) => void events.emit(name) }),
  });
  link.events.on('7', () => heard.push('named'));
  await link.execute('emit', 7);
  expect(events.eventNames()).toEqual(['7']);
  link.events.onAny((name) => heard.push(name));
  await Promise.all([link.execute('emit', 7), link.execute('emit', '7')]);
  expect(heard).toEqual(['named', 'named', 7, 'named', '7']);
});
