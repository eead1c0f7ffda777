// What links and servers do when the other goes without a word, or their connection does.
import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { describe, expect, it, vi } from 'vitest';
import { CommandMap, EventDispatcher, Scope } from '../../../src';
import {
  connectNats,
  OutcomeUnknownError,
  serveNats,
  UnreachableError,
} from '../../../src/extensions/nats';
import {
  client,
  crash,
  fakeClock,
  FOR_EVER,
  gate,
  launch,
  never,
  newName,
  open,
  overhear,
  ownBroker,
  pair,
  rejection,
  server,
  sharedBroker,
  until,
  watch,
} from './support';

const broker = sharedBroker();

describe('a server process', () => {
  const start = (name) => launch('numbered-side.js', { name, servers: broker.url });

  it.each(['before', 'after'])(
    'that dies of its first call fails it (started %s the link)',
    async (when) => {
      const name = newName();
      if (when === 'before') await start(name);
      const { link } = await client(broker, name, FOR_EVER);
      if (when === 'after') await start(name);
      const failure = await rejection(link.execute('crash'));
      expect(failure).toBeInstanceOf(OutcomeUnknownError);
      expect(failure.message).toBe(
        'The outcome of "crash" is unknown, as its server has gone. It may have run.',
      );
      await start(name);
      expect(await link.execute('work', 0)).toBe('worked');
    },
  );

  it('that is killed mid-callback fails its call', async () => {
    const name = newName();
    const { kill } = await start(name);
    const { link } = await client(broker, name, FOR_EVER);
    const failure = await rejection(link.execute('chatter', () => void kill()));
    expect(failure).toBeInstanceOf(OutcomeUnknownError);
  });

  it('that is busy for seconds is waited for, though another dies meanwhile', async () => {
    const name = newName();
    await start(name);
    const { link } = await client(broker, name, FOR_EVER);
    const call = link.execute('work', 4000);
    await sleep(100);
    await crash((await server(broker, name, { never })).connection);
    expect(await call).toBe('worked');
  });
});

describe('a server that has gone', () => {
  it.each([
    ['before it has owned up to its calls', 0],
    ['after it has', 3],
  ])('fails its own calls and no others, %s', async (_, seconds) => {
    const [name, held, taken] = [newName(), gate(), []];
    const doomed = await server(broker, name, { hold: (n) => (taken.push(n), never()) });
    const sound = await Promise.all([0, 1].map(() => server(broker, name, { hold: () => held })));
    const { link, connection } = await client(broker, name, FOR_EVER);
    const pass = fakeClock(connection, ...[doomed, ...sound].map((each) => each.connection));
    const calls = Array.from({ length: 300 }, (_, n) => watch(link.execute('hold', n)));
    await pass(seconds);
    await crash(doomed.connection);
    await pass(2);
    held.open('done');
    await pass(0);
    expect(taken.length).toBeGreaterThan(0);
    expect(calls.map((outcome) => outcome())).toEqual(
      calls.map((_, n) => (taken.includes(n) ? 'OutcomeUnknownError' : 'done')),
    );
  });

  it('fails the calls that it had owned up to, while another server is too busy to answer', async () => {
    const { link, connection, far, name } = await pair(broker, { never }, {}, FOR_EVER);
    const pass = fakeClock(connection, far.connection);
    const failure = rejection(link.execute('never'));
    await pass(3);
    (await server(broker, name, { never })).connection.publish = () => {};
    await crash(far.connection);
    await pass(1);
    expect((await failure).message).toMatch(/"never" is unknown, as its server has gone/);
  });

  it('is given up after a minute, if a wildcard subscriber hides that', async () => {
    const { link, connection, far, name } = await pair(broker, { never }, {}, FOR_EVER);
    connection.subscribe(`${name}.>`, { callback() {} });
    const pass = fakeClock(connection, far.connection);
    const call = watch(link.execute('never'));
    await pass(70);
    await crash(far.connection);
    await pass(59);
    expect(call()).toBe('pending');
    await pass(3);
    expect(call()).toBe('OutcomeUnknownError');
  });

  it('is forgotten when another joins, so a link does not grow with each restart', async () => {
    const name = newName();
    const { connection } = await client(broker, name);
    const pass = fakeClock(connection);
    const publish = vi.spyOn(connection, 'publish');
    for (let restart = 0; restart < 3; restart++) {
      await (await server(broker, name, { never })).service.disposeAsync();
      publish.mockClear();
      await pass(1);
      expect(publish.mock.calls.filter(([subject]) => subject.includes('.probe.'))).toHaveLength(1);
    }
  });
});

it('fails a call whose answer was lost on the way', async () => {
  const held = gate();
  const { link, connection, far } = await pair(broker, { hold: () => held }, {}, FOR_EVER);
  const pass = fakeClock(connection, far.connection);
  const call = watch(link.execute('hold'));
  await pass(3);
  vi.spyOn(far.connection, 'publish').mockImplementationOnce(() => {});
  held.open();
  await pass(1);
  expect(call()).toBe('OutcomeUnknownError');
});

it('waits for a slow server that knows only JSON-RPC', async () => {
  const [name, bare] = [newName(), await open(broker)];
  const requests = [];
  bare.subscribe(`${name}.call.*`, { queue: name, callback: (_, each) => requests.push(each) });
  await bare.flush();
  const { link, connection } = await client(broker, name, FOR_EVER);
  const pass = fakeClock(connection, bare);
  const call = link.execute('slow');
  await pass(0);
  await server(broker, name, { never });
  await pass(70);
  requests[0].respond(JSON.stringify({ jsonrpc: '2.0', id: 1, result: 'late' }));
  expect(await call).toBe('late');
});

it('sends nothing while idle, or for calls that are quick', async () => {
  const { link, connection, far } = await pair(broker, { echo: (n) => n });
  const pass = fakeClock(connection, far.connection);
  await link.execute('echo');
  const sent = () => connection.stats().outMsgs + far.connection.stats().outMsgs;
  const before = sent();
  await link.execute('echo');
  await pass(30);
  expect([sent() - before, vi.getTimerCount()]).toEqual([2, 0]);
});

describe('a caller that has gone', () => {
  async function holding() {
    const [signals, kept, ran] = [[], [], []];
    const handlers = {
      keep: (back) => void kept.push(back),
      hang: (signal) =>
        new Promise((resolve) => signals.push(signal) && (signal.onabort = resolve)),
      note: () => void ran.push('note'),
    };
    const made = await pair(broker, handlers, { concurrency: 1 }, FOR_EVER);
    const pass = fakeClock(made.connection, made.far.connection);
    await made.link.call('keep', [() => {}], { scope: new Scope() });
    const hang = () => {
      watch(made.link.execute('hang', new AbortController().signal));
      watch(made.link.execute('note'));
    };
    return { ...made, pass, hang, signals, kept, ran };
  }

  const NOTHING = /serving: 0,\s+borrowed: 0,\s+links: 0/;

  it('leaves nothing held', async () => {
    const { connection, service, far, pass, hang, signals, kept, ran } = await holding();
    hang();
    await pass(0);
    expect(inspect(service)).toMatch(/serving: 2,\s+borrowed: 2,\s+links: 1/);
    await crash(connection);
    await pass(2);
    expect(inspect(service)).toMatch(NOTHING);
    expect([signals[0].reason.name, ran]).toEqual(['LinkClosedError', []]);
    kept[0]();
    expect(far.errors).toMatchObject([{ message: expect.stringMatching(/after it had ended/) }]);
  });

  it('is given up after a minute, if a wildcard subscriber hides that', async () => {
    const { connection, service, far, pass } = await holding();
    far.connection.subscribe('_INBOX.>', { callback() {} });
    await pass(130);
    await crash(connection);
    await pass(45);
    expect(inspect(service)).toMatch(/borrowed: 1/);
    await pass(17);
    expect(inspect(service)).toMatch(NOTHING);
  });
});

describe('a connection that drops', () => {
  it('fails calls under way as unknown and new ones as not run, and then resumes', async () => {
    const [own, events, heard] = [await ownBroker(), new EventDispatcher(), []];
    const started = gate();
    const hang = (signal) => (started.open({ signal }), never());
    const handlers = { hang, emit: (n) => events.emit('hit', n) };
    const { link, connection, far, name, errors } = await pair(own, handlers, { events }, FOR_EVER);
    link.events.on('hit', (n) => void heard.push(n));
    link.interrupted.on(() => void heard.push('interrupted'));
    const failure = rejection(link.execute('hang', new AbortController().signal));
    const { signal } = await started;

    await own.stop();
    expect((await failure).message).toBe(
      'The outcome of "hang" is unknown, as the connection to NATS dropped. It may have run.',
    );
    await until(() => signal.aborted);
    expect(signal.reason.message).toMatch(/given up, as the connection to NATS dropped/);
    const ready = watch(link.ready);
    const refusal = await rejection(link.execute('emit', 0));
    expect(refusal).toBeInstanceOf(UnreachableError);
    expect(refusal.message).toBe('"emit" did not run, as the connection to NATS is down.');
    for (const n of [1, 2]) events.emit('hit', n);
    link.events.on('late', () => {}).dispose();
    expect(ready()).toBe('pending');

    await ownBroker([], own.port);
    await link.ready;
    await until(() => link.execute('emit', 3).catch(() => false));
    expect([heard, errors]).toEqual([['interrupted', 3], []]);
    expect(far.errors.map(({ message }) => message)).toEqual([
      'The event "hit" is lost, as are any others until the connection to NATS is back.',
    ]);
    expect(await connectNats(connection, name).execute('emit', 4)).toBe(true);
  });

  it('is known to be down by a link or a server that is made meanwhile', async () => {
    const own = await ownBroker();
    const connection = await open(own);
    const statuses = connection.status()[Symbol.asyncIterator]();
    await own.stop();
    while ((await statuses.next()).value.type !== 'disconnect');
    const link = connectNats(connection, 'late');
    expect(await rejection(link.execute('one'))).toBeInstanceOf(UnreachableError);
    const service = serveNats(connection, 'late', { commands: new CommandMap({ one: () => 1 }) });
    await ownBroker([], own.port);
    await Promise.all([link.ready, service]);
    expect(await link.execute('one')).toBe(1);
  });

  it("on the server's side alone, however briefly, fails the calls that it held", async () => {
    const { link, far, service } = await pair(broker, { never, one: () => 1 }, {}, FOR_EVER);
    const joined = await overhear(await open(broker), '*.links');
    const failure = rejection(link.execute('never'));
    await until(() => /serving: 1/.test(inspect(service)));
    await far.connection.reconnect();
    expect(await failure).toBeInstanceOf(OutcomeUnknownError);
    await until(() => joined.length > 0);
    expect(await link.execute('one')).toBe(1);
  });

  it("on the link's side alone, however briefly, frees the server of its calls", async () => {
    const { link, connection, service } = await pair(broker, { never }, {}, FOR_EVER);
    const failure = rejection(link.execute('never'));
    await until(() => /serving: 1/.test(inspect(service)));
    await connection.reconnect();
    expect(await failure).toBeInstanceOf(OutcomeUnknownError);
    await until(() => /serving: 0/.test(inspect(service)));
  });

  it('leaves a link with no memory of the servers that it knew', async () => {
    const own = await ownBroker();
    const { link, far, name, errors } = await pair(own, { never }, {}, FOR_EVER);
    await link.ready;
    link.interrupted.on(() => Promise.reject('reported'));
    await crash(far.connection);
    await Promise.all([own.stop(), link.interrupted.next()]);
    await ownBroker([], own.port);
    await link.ready;
    const next = await server(own, name, { never });
    const failure = rejection(link.execute('never'));
    await until(() => /serving: 1/.test(inspect(next.service)));
    await crash(next.connection);
    expect([(await failure).name, errors]).toEqual(['OutcomeUnknownError', ['reported']]);
  });

  it('lets disposeAsync end', async () => {
    const own = await ownBroker();
    const { link, service, errors, far } = await pair(own, { never }, {}, FOR_EVER);
    const call = watch(link.execute('never'));
    await until(() => /serving: 1/.test(inspect(service)));
    const ended = Promise.all([link.disposeAsync(), service.disposeAsync()]);
    await own.stop();
    await ended;
    expect([call(), errors, far.errors]).toEqual(['OutcomeUnknownError', [], []]);
  });
});
