import { inspect } from 'node:util';
import { describe, expect, it, vi } from 'vitest';
import { CommandMap, EventDispatcher, Scope } from '../../../src';
import {
  LinkBusyError,
  OutcomeUnknownError,
  serveNats,
  UnreachableError,
} from '../../../src/extensions/nats';
import { heapUsed } from '../../harness/helpers';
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

const serving = (service, count) => until(() => inspect(service).includes(`serving: ${count},`));

describe('disposeAsync', () => {
  it('leaves the group, and finishes what it has taken before the connection is closed', async () => {
    const [held, events, heard] = [gate(), new EventDispatcher(), []];
    const run = (n) => held.then(() => (events.emit('done', n), 'old'));
    const { link, name, service, far } = await pair(broker, { run }, { events, concurrency: 1 });
    link.events.on('done', (n) => void heard.push(n));
    const taken = [1, 2, 3].map((n) => link.execute('run', n));
    await serving(service, 3);
    await server(broker, name, { run: () => 'new' });
    service.pause();
    const ended = service.disposeAsync().then(() => far.connection.close());
    await far.connection.flush();
    for (let n = 0; n < 20; n++) expect(await link.execute('run')).toBe('new');
    held.open();
    expect(await Promise.all([...taken, ended])).toEqual(['old', 'old', 'old', undefined]);
    expect([heard, far.errors]).toEqual([[1, 2, 3], []]);
  });

  it('serves the calls that were on their way to it', async () => {
    const { link, service, connection } = await pair(broker, { echo: async (n) => n });
    const call = link.execute('echo', 1);
    void connection.flush();
    // The broker passes the call on while this thread is busy.
    for (const end = Date.now() + 300; Date.now() < end;);
    await service.disposeAsync();
    expect(await call).toBe(1);
    expect(await rejection(link.execute('echo'))).toBeInstanceOf(UnreachableError);
  });

  it('is awaited by a scope, and gives up at its timeout', async () => {
    const scope = new Scope();
    const { link, service } = await pair(broker, { never }, { scope });
    const failure = rejection(link.execute('never'));
    await serving(service, 1);
    await expect(scope.disposeAsync({ timeout: 20 })).rejects.toThrow(/CallsUnderWay.* 20 ms/);
    expect(await failure).toBeInstanceOf(OutcomeUnknownError);
  });
});

describe('dispose', () => {
  it('tells each caller whether its call has started, and aborts the handlers', async () => {
    const signals = [];
    const hang = (signal) => (signals.push(signal), never());
    const { link, service, connection, far } = await pair(broker, { hang }, { concurrency: 1 });
    const call = () => rejection(link.execute('hang', new AbortController().signal));
    const failures = [call(), call()];
    await serving(service, 2);
    failures.push(call());
    void connection.flush();
    for (const end = Date.now() + 300; Date.now() < end;);
    service.dispose();
    const stopped = '"hang" did not run, as its server has stopped.';
    expect((await Promise.all(failures)).map((each) => [each.constructor, each.message])).toEqual([
      [
        OutcomeUnknownError,
        'The outcome of "hang" is unknown, as its server has stopped. It may have run.',
      ],
      [UnreachableError, stopped],
      [UnreachableError, stopped],
    ]);
    expect(signals.map(({ reason }) => reason.name)).toEqual(['LinkClosedError']);
    expect([link.active, far.connection.isClosed(), far.errors]).toEqual([true, false, []]);
  });

  it('has happened already if its owner has ended', async () => {
    const [name, connection, scope] = [newName(), await open(broker), new Scope()];
    const commands = new CommandMap({ never });
    const starting = serveNats(connection, name, { commands, scope });
    scope.dispose();
    const late = serveNats(connection, name, { commands, signal: AbortSignal.abort() });
    expect([(await starting).active, (await late).active]).toEqual([false, false]);
    await connection.flush();
    const { link } = await client(broker, name);
    expect(await rejection(link.execute('never'))).toBeInstanceOf(UnreachableError);
  });
});

it('writes to the socket at once only what a busy handler might hold up', async () => {
  const [events, writes] = [new EventDispatcher(), []];
  const note = () => writes.push(flush.mock.calls.length);
  const run = (back) => void [note(), back(), note(), events.emit('a'), note()];
  const { link, far, connection } = await pair(broker, { run, other: note }, { events });
  await link.ready;
  await Promise.all([connection.flush(), far.connection.flush()]);
  const flush = vi.spyOn(far.connection, 'flush');
  await link.execute('run', () => {});
  events.emit('a');
  note();
  // The result and the event have not been pushed, and this command may be slow.
  await link.execute('other');
  expect(writes).toEqual([0, 1, 2, 2, 3]);
});

it('with only events tells links nothing, and ends in order too', async () => {
  const [name, bare] = [newName(), await open(broker)];
  const heard = await overhear(bare, `${name}.>`);
  const { service, connection, errors } = await server(broker, name, undefined);
  const before = connection.info.client_id;
  await connection.reconnect();
  await until(() => connection.info && connection.info.client_id !== before);
  await connection.flush();
  expect(connection.protocol.subscriptions.size()).toBe(0);
  await service.disposeAsync();
  await bare.flush();
  expect([heard, errors]).toEqual([[], []]);
});

it('has calls wait while it is paused', async () => {
  const { link, service } = await pair(broker, { echo: (n) => n });
  service.pause();
  const call = link.execute('echo', 1);
  await serving(service, 1);
  service.resume();
  expect(await call).toBe(1);
});

it('keeps a callback past its call only until the scope ends', async () => {
  const [kept, seen, scope] = [[], [], new Scope()];
  const { link, service } = await pair(broker, { keep: (back) => void kept.push(back) });
  await link.call('keep', [(n) => void seen.push(n)], { scope });
  await link.execute('keep', () => {});
  expect(inspect(service)).toMatch(/serving: 0,\s+borrowed: 1,\s+links: 1/);
  kept[0](1);
  await until(() => seen.length === 1);
  scope.dispose();
  await until(() => /borrowed: 0,\s+links: 0/.test(inspect(service)));
});

it('still cancels a call whose scope has ended first', async () => {
  const [scope, controller, started] = [new Scope(), new AbortController(), gate()];
  const { link, service } = await pair(broker, {
    hang: (signal) => (started.open(signal), never()),
  });
  const call = link.call('hang', [new AbortController().signal], {
    scope,
    signal: controller.signal,
  });
  const signal = await started;
  scope.dispose();
  controller.abort('enough');
  await rejection(call);
  await until(() => signal.aborted && /links: 0/.test(inspect(service)));
});

describe('a full server', () => {
  it('refuses past 10,000 waiting calls, holds nothing for those, and recovers', async () => {
    const held = gate();
    const { link, service } = await pair(broker, { hold: () => held }, { concurrency: 1 });
    const taken = Array.from({ length: 10_001 }, () => link.execute('hold'));
    const scope = new Scope();
    const refused = await rejection(link.call('hold', [() => {}], { scope }));
    expect(refused).toBeInstanceOf(LinkBusyError);
    expect(refused.message).toBe(
      '"hold" was refused, as 10000 calls are waiting. Try again later.',
    );
    expect(inspect(service)).toMatch(/serving: 10001,\s+borrowed: 0/);
    held.open();
    await Promise.all([...taken, link.execute('hold').catch(() => {})]);
    expect(inspect(service)).toMatch(/serving: 0,\s+borrowed: 0,\s+links: 0/);
  });

  it('refuses past 64 MB of calls, so its memory is bounded', async () => {
    const held = gate();
    const handlers = { hold: () => held };
    const { link, service, connection } = await pair(broker, handlers, { concurrency: 1 });
    const request = (megabytes) => link.execute('hold', 'x'.repeat(megabytes * 1e6));
    const taken = [];
    // 67 million bytes are just within it.
    while (taken.length < 67) await Promise.all([taken.push(request(1)), connection.flush()]);
    await serving(service, 67);
    const before = heapUsed();
    for (let n = 0; n < 50; n++)
      await expect(request(1)).rejects.toThrow('"hold" was refused, as 64 MB of calls are waiting');
    expect(heapUsed() - before).toBeLessThan(10e6);
    held.open();
    await Promise.all(taken);
    service.pause();
    const again = Promise.all([request(1), request(1)]);
    await serving(service, 2);
    service.resume();
    await again;
  });
});
