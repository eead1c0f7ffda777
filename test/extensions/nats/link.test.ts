import { inspect } from 'node:util';
import * as devalue from 'devalue';
import { describe, expect, it, vi } from 'vitest';
import { CommandMap, EventDispatcher, Scope } from '../../../src';
import {
  connectNats,
  LinkBusyError,
  LinkClosedError,
  RemoteError,
  serveNats,
  UnreachableError,
} from '../../../src/extensions/nats';
import { expectRefusal, isCollected, throwing } from '../../harness/helpers';
import {
  client,
  gate,
  never,
  newName,
  open,
  overhear,
  pair,
  rejection,
  server,
  sharedBroker,
  until,
} from './support';

const broker = sharedBroker();
const echo = (...args) => args;

describe('a call', () => {
  it('runs on one of the servers of its name', async () => {
    const name = newName();
    const runs = [0, 0, 0];
    for (const index of [0, 1]) await server(broker, name, { run: () => void runs[index]++ });
    await server(broker, newName(), { run: () => void runs[2]++ });
    const { link } = await client(broker, name);
    await Promise.all(Array.from({ length: 200 }, () => link.execute('run')));
    expect([runs[0] + runs[1], runs[2]]).toEqual([200, 0]);
    expect(Math.min(runs[0], runs[1])).toBeGreaterThan(0);
  });

  it('fails with no server, and works once there is one', async () => {
    const name = newName();
    const { link } = await client(broker, name, { timeout: Infinity });
    await server(broker, name, undefined, { events: new EventDispatcher() });
    const failure = await rejection(link.call('echo', [() => {}], { scope: new Scope() }));
    expect(failure).toBeInstanceOf(UnreachableError);
    expect(failure.message).toBe(`"echo" did not run, as "${name}" has no server.`);
    expect(inspect(link)).toMatch(/calling: 0,\s+lent: 0/);
    await server(broker, name, { echo });
    expect(await link.execute('echo', 1)).toEqual([1]);
  });

  it('reaches a server on its own connection, and names noEcho when that hides it', async () => {
    const commands = new CommandMap({ echo });
    const outcomes = [];
    for (const noEcho of [false, true]) {
      const [name, connection] = [newName(), await open(broker, { noEcho })];
      await serveNats(connection, name, { commands });
      const link = connectNats(connection, name);
      outcomes.push(await link.execute('echo', 1).catch((error) => error.message));
    }
    expect(outcomes).toEqual([[1], expect.stringMatching(/no server, or noEcho hides it/)]);
  });

  it('times out after 30 seconds, unless told otherwise', async () => {
    const { link } = await pair(broker, { never });
    const timers = vi.spyOn(globalThis, 'setTimeout');
    link.execute('never').catch(() => {});
    expect(timers).toHaveBeenCalledWith(expect.any(Function), 30_000);
    timers.mockRestore();
    const quick = await pair(broker, { never }, {}, { timeout: 20 });
    expect((await rejection(quick.link.execute('never'))).name).toBe('TimeoutError');
  });

  it('does not start once it has been cancelled', async () => {
    const [held, ran] = [gate(), []];
    const handlers = { hold: () => held, note: (n) => void ran.push(n) };
    const { link, service } = await pair(broker, handlers, { concurrency: 1 });
    const first = link.execute('hold');
    await rejection(link.call('note', [1], { timeout: 10 }));
    await until(() => /serving: 1/.test(inspect(service)));
    held.open();
    await Promise.all([first, link.execute('note', 2)]);
    expect(ran).toEqual([2]);
  });

  it('never says that it did not run when its handler has', async () => {
    const { link: inner } = await client(broker, newName());
    const { link } = await pair(broker, { outer: () => inner.execute('inner') });
    const failure = await rejection(link.execute('outer'));
    expect(failure.constructor).toBe(Error);
    expect(failure.message).toMatch(
      /^The command ran, and a call that it made failed: "inner" did/,
    );
    expect(failure.cause).toBeInstanceOf(UnreachableError);
  });

  it('does not pass on a refusal that its handler met, either', async () => {
    const { link } = await pair(broker, { outer: throwing(new LinkBusyError('full')) });
    const failure = await rejection(link.execute('outer'));
    expect([failure.name, failure.cause.constructor]).toEqual(['Error', LinkBusyError]);
  });

  it("uses the connection's inbox prefix", async () => {
    const { link, name, far } = await pair(broker, { echo }, {}, { login: { inboxPrefix: 'me' } });
    const replies = [];
    far.connection.subscribe(`${name}.call.*`, { callback: (_, { reply }) => replies.push(reply) });
    await far.connection.flush();
    await link.execute('echo');
    await until(() => replies.length > 0);
    expect(replies).toEqual([expect.stringMatching(/^me\.\w{21}\.callwire1\.1$/)]);
  });
});

describe('a name', () => {
  const ODD = [
    '*',
    '>',
    'a.b',
    'a b',
    'a\r\nPUB x 0',
    '',
    '%',
    '%2A',
    'é😀',
    "(it's)~!",
    'rpc.ping',
  ];

  it('stays text, for a service, a command and an event', async () => {
    const events = new EventDispatcher();
    const handlers = Object.fromEntries(ODD.map((name) => [name, () => (events.emit(name), name)]));
    await server(broker, 'odd.>', handlers, { events });
    const [{ link, errors }, other] = [
      await client(broker, 'odd.>'),
      await client(broker, 'odd.x'),
    ];
    const heard = [];
    for (const name of ODD) link.events.on(name, () => void heard.push(name));
    for (const name of ODD) expect(await link.execute(name)).toBe(name);
    expect([heard, errors]).toEqual([ODD, []]);
    expect(await rejection(other.link.execute('*'))).toBeInstanceOf(UnreachableError);
  });

  it('stays a number', async () => {
    const [events, seen] = [new EventDispatcher(), []];
    const commands = new CommandMap({ 1.5: () => events.emit(7) && events.emit('7') });
    commands.use(({ name }, next) => (seen.push(name), next()));
    const { link } = await pair(broker, commands, { events });
    link.events.onAny((name) => void seen.push(name));
    await link.execute(1.5);
    expect(seen).toEqual([1.5, 7, '7']);
  });

  it.each([
    [
      'x'.repeat(257),
      /too long for NATS: it has 257 characters once escaped, and the limit is 256/,
    ],
    ['.'.repeat(86), /it has 258 characters/],
    ['\ud800', /has half a character/],
  ])('is refused before it is sent (%#)', async (bad, message) => {
    const [events, longest] = [new EventDispatcher(), 'x'.repeat(256)];
    const { link, connection, far } = await pair(broker, { [longest]: echo }, { events });
    await expect(link.execute(bad)).rejects.toThrow(message);
    expect(() => link.events.on(bad, () => {})).toThrow(message);
    expect(() => link.events.onMatch(['a', bad], () => {})).toThrow(message);
    expect(link.events.listenerCount(bad)).toBe(0);
    expect(() => connectNats(connection, bad)).toThrow(message);
    await expect(serveNats(connection, 'a', { events, share: [bad] })).rejects.toThrow(message);
    events.emit(bad);
    expect(far.errors).toMatchObject([{ message: expect.stringMatching(message) }]);
    expect(await link.execute(longest, 1)).toEqual([1]);
  });
});

describe('a value', () => {
  it('that JSON would change is refused with its path and the way out, either way', async () => {
    const events = new EventDispatcher();
    const rich = { list: [new Map()] };
    const handlers = { echo, give: () => rich, tell: (back) => back(rich) };
    const { link, far } = await pair(broker, handlers, { events });
    const fault =
      'list[0] is a Map, which JSON would change. Give both sides a codec: { stringify, parse }, such as devalue.';
    const calls = [['echo', 0, rich], ['give'], ['tell', () => {}]];
    const failures = await Promise.all(calls.map((call) => rejection(link.execute(...call))));
    events.emit('rich', rich);
    expect([...failures, ...far.errors].map(({ message }) => message)).toEqual([
      `The arguments of "echo" cannot be sent: args[1].${fault}`,
      `The result of "give" cannot be sent: result.${fault}`,
      `The arguments of a callback of "tell" cannot be sent: args[0].${fault}`,
      `The event "rich" cannot be sent: args[0].${fault}`,
    ]);
  });

  it.each([undefined, devalue])('may be absent (%#)', async (codec) => {
    const handlers = { echo, void() {}, null: () => null, pick: (a, b = 'default') => b };
    const { link } = await pair(broker, handlers, { codec }, { codec });
    expect(await link.execute('void')).toBeUndefined();
    expect(await link.execute('null')).toBeNull();
    expect(await link.execute('pick', 1, undefined)).toBe('default');
    expect(await link.execute('echo', { a: undefined, b: 1 })).toEqual([{ b: 1 }]);
  });

  it('goes through the codec, in callbacks, events and errors too', async () => {
    const [events, seen, date] = [new EventDispatcher(), [], new Date(5)];
    const cause = { date };
    function all(bytes, back) {
      back(bytes, date);
      events.emit('at', date, undefined);
      throw new Error('late', { cause });
    }
    const { link } = await pair(broker, { all }, { events, codec: devalue }, { codec: devalue });
    link.events.on('at', (...args) => void seen.push(args));
    const failure = rejection(link.execute('all', Buffer.from('a'), (...args) => seen.push(args)));
    expect((await failure).cause).toEqual(cause);
    expect(seen).toEqual([
      [Buffer.from('a'), date],
      [date, undefined],
    ]);
  });

  it('is plain JSON for a link without the codec, which is told of what needs it', async () => {
    const events = new EventDispatcher();
    const handlers = { echo, emit: () => events.emit('at') };
    const { link, errors } = await pair(broker, handlers, { events, codec: devalue });
    link.events.on('at', () => expect.unreachable());
    expect(await link.execute('echo', 1)).toEqual([1]);
    await link.execute('emit');
    const coded = await pair(broker, { echo }, {}, { codec: devalue });
    errors.push(await rejection(coded.link.execute('echo')));
    const message = expect.stringMatching(
      /^A message needs a codec, and its reader has none. Give/,
    );
    expect(errors).toMatchObject([{ message }, { message }]);
  });

  it('fails its own call when the codec does', async () => {
    const broken = { ...devalue, stringify: throwing(new Error('no')) };
    const { link } = await pair(broker, { echo }, { codec: broken }, { codec: devalue });
    await expect(link.execute('echo')).rejects.toThrow('The result of "echo" cannot be sent: no');
    const binary = { ...devalue, stringify: () => new Uint8Array() };
    await expect((await client(broker, 'a', { codec: binary })).link.execute('a')).rejects.toThrow(
      "The result of the codec's stringify must be a string, not object.",
    );
  });

  it('past max_payload fails its own call, either way', async () => {
    // Its characters are within the limit, and its bytes are not.
    const big = '€'.repeat(400_000);
    const handlers = { echo, give: () => big, fail: throwing(new Error(big)) };
    const { link, errors, far } = await pair(broker, handlers);
    const calls = [['echo', big], ['give'], ['fail'], ['echo', 'x'.repeat(1e6)]];
    const outcomes = await Promise.allSettled(calls.map((call) => link.execute(...call)));
    const limit =
      / cannot be sent: The message has \d+ bytes, and the broker's max_payload is 1048576/;
    expect(outcomes.map(({ reason }) => reason?.message.split(limit)[0])).toEqual([
      'The arguments of "echo"',
      'The result of "give"',
      'What was thrown',
      undefined,
    ]);
    expect([errors, far.errors]).toEqual([[], []]);
  });
});

describe('an error', () => {
  it('crosses without its stacks, wherever it travels', async () => {
    const deep = () => new AggregateError([new Error('a')], 'b', { cause: new Error('c') });
    const events = new EventDispatcher();
    const handlers = {
      never,
      give: deep,
      fail(given, back) {
        back(given);
        events.emit('failed', { given });
        throw Object.assign(deep(), { code: deep() });
      },
    };
    const { link, connection } = await pair(broker, handlers, { events });
    const texts = [];
    const spy = connection.subscribe('>', { callback: (_, each) => texts.push(each.string()) });
    expect((await link.execute('give')).errors[0].message).toBe('a');
    await rejection(link.execute('fail', deep(), () => {}));
    const controller = new AbortController();
    const { signal } = controller;
    const cancelled = [
      link.call('never', [], { signal }),
      link.call('never', [signal], { timeout: 50 }),
    ];
    controller.abort(deep());
    await Promise.allSettled(cancelled);
    await spy.drain();
    expect(texts.filter((text) => text.includes('AggregateError'))).toHaveLength(7);
    expect(texts.join()).not.toMatch(/stack|link\.test/);
  });

  it('keeps what it can when a part of it cannot cross', async () => {
    const error = Object.assign(new RangeError('far', { cause: new Date() }), { code: 'E_FAR' });
    const { link } = await pair(broker, { fail: throwing(error) });
    const failure = await rejection(link.execute('fail'));
    expect(failure).toBeInstanceOf(RangeError);
    expect(failure).toMatchObject({ message: 'far', code: 'E_FAR' });
    expect(failure.cause).toBeInstanceOf(RemoteError);
    expect(failure.cause.message).toBe('The other side threw object, which cannot be sent.');
  });
});

describe('events', () => {
  it('reach every link from every server, once the link is ready', async () => {
    const [name, sources] = [newName(), [new EventDispatcher(), new EventDispatcher()]];
    for (const events of sources) await server(broker, name, undefined, { events });
    const heard = [[], []];
    for (const list of heard) {
      const link = connectNats(await open(broker), name);
      link.events.on('hit', (n) => void list.push(n));
      await link.ready;
    }
    sources.forEach((events, index) => events.emit('hit', index));
    await until(() => heard.flat().length === 4);
    expect(heard.map((list) => list.sort())).toEqual([
      [0, 1],
      [0, 1],
    ]);
  });

  it('are neither missed nor repeated while other listeners come and go', async () => {
    const events = new EventDispatcher();
    const { link } = await pair(broker, { emit: (n) => events.emit('hit', n) }, { events });
    const [heard, all] = [[], Array.from({ length: 200 }, (_, n) => n)];
    link.events.on('hit', (n) => void heard.push(n));
    const calls = all.map((n) => {
      const passing = link.events.onMatch(n % 2 ? 'h*' : ['hit'], () => {});
      const call = link.execute('emit', n);
      passing.dispose();
      return call;
    });
    await Promise.all(calls);
    expect(heard).toEqual(all);
  });

  it('leave the broker only for a link that listens', async () => {
    const events = new EventDispatcher();
    const handlers = { emit: (name) => events.emit(name) };
    const { link, connection } = await pair(broker, handlers, { events });
    async function received(name) {
      await link.execute('emit', 'other');
      const before = connection.stats().inMsgs;
      await link.execute('emit', name);
      return connection.stats().inMsgs - before - 1;
    }
    const listeners = [link.events.on('a', () => {}), link.events.onMatch(['a', 'b'], () => {})];
    expect([await received('a'), await received('b'), await received('c')]).toEqual([1, 1, 0]);
    for (const listener of listeners) listener.dispose();
    expect([await received('a'), await received('b')]).toEqual([0, 0]);
  });

  it('are published only if shared, and passed over while the link is paused', async () => {
    const [events, seen] = [new EventDispatcher(), []];
    const handlers = { emit: (...args) => events.emit(...args) };
    const { link, name, connection } = await pair(broker, handlers, { events, share: ['hit'] });
    const published = await overhear(connection, `${name}.event.*`);
    link.events.onAny((_, n) => void seen.push(n));
    await link.execute('emit', 'secret', 1);
    link.pause();
    await link.execute('emit', 'hit', 2);
    link.resume();
    await link.execute('emit', 'hit', 3);
    expect([seen, published.map(({ params }) => params[0])]).toEqual([[3], [2, 3]]);
  });
});

describe('the end of a link', () => {
  it('rejects its calls, aborts their handlers, ends its streams and leaves the connection', async () => {
    const started = gate();
    const hang = (signal) => (started.open({ signal }), never());
    const { link, connection, service } = await pair(broker, { hang });
    const streams = [link.events.stream('hit'), link.interrupted.stream()];
    const failure = rejection(link.execute('hang', new AbortController().signal));
    const { signal } = await started;
    const told = await overhear(connection, '*.servers');
    link.dispose();
    expect(await failure).toBe(await link.closed);
    expect(await rejection(link.execute('hang'))).toBe(await link.closed);
    for (const stream of streams) expect((await stream.next()).done).toBe(true);
    await until(() => signal.aborted && told.length > 0);
    expect(told[0].method).toBe('rpc.close');
    expect(signal.reason).toBeInstanceOf(LinkClosedError);
    expect(signal.reason.message).toMatch(/given up, as its link has gone/);
    expect(inspect(service)).toMatch(/serving: 0,\s+borrowed: 0,\s+links: 0/);
    expect(connection.isClosed()).toBe(false);
  });

  it('comes after its calls, in disposeAsync', async () => {
    const held = gate();
    const { link } = await pair(broker, { hold: () => held });
    const [call, ended] = [link.execute('hold'), link.disposeAsync()];
    await expect(link.execute('hold')).rejects.toThrow('The link is closed. It is being disposed.');
    held.open('done');
    expect(await Promise.all([call, ended])).toEqual(['done', undefined]);
  });

  it('comes with that of its connection', async () => {
    const { link, connection, errors, far, service } = await pair(broker, { never });
    const failure = rejection(link.execute('never'));
    await Promise.all([connection.close(), far.connection.close()]);
    expect(await failure).toBeInstanceOf(LinkClosedError);
    expect((await failure).message).toMatch(
      /has closed. The outcome of a call under way is unknown/,
    );
    expect([link.active, service.active, errors, far.errors]).toEqual([false, false, [], []]);
    await expect(connectNats(connection, 'a').ready).rejects.toThrow('connection is closed');
    await expect(serveNats(connection, 'a')).rejects.toThrow('connection is closed');
  });

  it('refuses a call while its connection drains', async () => {
    const { link, connection, errors } = await pair(broker, { echo });
    const scope = new Scope();
    await link.call('echo', [() => {}], { scope }).catch(() => {});
    const drained = connection.drain();
    await expect(link.execute('echo')).rejects.toThrow('not run, as the connection is draining');
    scope.dispose();
    await Promise.all([drained, link.closed]);
    expect(errors).toEqual([]);
  });

  it('leaves nothing on the connection, and nor does that of a server', async () => {
    const connection = await open(broker);
    const status = vi.spyOn(connection, 'status');
    const [commands, events] = [new CommandMap({ echo }), new EventDispatcher()];
    async function use(onError) {
      const scope = new Scope();
      await serveNats(connection, 'tidy', { commands, events, scope, onError });
      const link = connectNats(connection, 'tidy', { scope, onError });
      link.events.onAny(() => {});
      await link.execute('echo', 1);
      await scope.disposeAsync();
      await connection.flush();
      return new WeakRef(onError);
    }
    const reference = await use(() => {});
    expect([connection.protocol.subscriptions.size(), events.listenerCount()]).toEqual([0, 0]);
    expect(status).toHaveBeenCalledOnce();
    expect(await isCollected(() => reference.deref() ?? {})).toBe(true);
  });
});

it('refuses bad arguments', async () => {
  const connection = await open(broker);
  for (const [args, message] of [
    [
      [Promise.resolve(connection), 'a'],
      "connection must be the awaited result of a NATS client's connect, not object.",
    ],
    [
      [undefined],
      "connection must be the awaited result of a NATS client's connect, not undefined.",
    ],
    [[{ publish() {} }], expect.stringMatching(/^connection must be/)],
    [[connection, 1], 'name must be a string, not 1.'],
    [[connection, 'a', null], 'options must be an object, not null.'],
    [[connection, 'a', { codec: 'json' }], 'codec must be an object, not "json".'],
    [[connection, 'a', { codec: {} }], 'codec.stringify must be a function, not undefined.'],
    [
      [connection, 'a', { codec: { stringify() {} } }],
      'codec.parse must be a function, not undefined.',
    ],
    [[connection, 'a', { scope: {} }], 'scope must be a Scope, not object.'],
  ]) {
    expectRefusal(() => connectNats(...args), TypeError, message);
    await expect(serveNats(...args)).rejects.toMatchObject({ message });
  }
  for (const offered of [{ commands: new CommandMap() }, { events: new EventDispatcher() }])
    expect(() => connectNats(connection, 'a', offered)).toThrow(
      'Give commands and events to serveNats',
    );
  await expect(serveNats(connection, 'a', { concurrency: 0 })).rejects.toThrow(RangeError);
  await expect(connectNats(connection, 'a').execute(Symbol('a'))).rejects.toThrow('name must be');
});
