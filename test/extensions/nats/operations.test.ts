// Streams, TLS, leaf nodes and lame ducks.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createConnection, createServer } from 'node:net';
import { join } from 'node:path';
import { setImmediate as turn, setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { jetstreamManager } from '@nats-io/jetstream';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { EventDispatcher, Scope } from '../../../src';
import {
  client,
  configured,
  crash,
  fakeClock,
  FOR_EVER,
  gate,
  open,
  ownBroker,
  pair,
  server,
  until,
} from './support';

it.each([
  ['stores them', {}],
  ['is full', { max_msgs: 1, discard: 'new' }],
])(
  "takes no acknowledgement for an answer, from a stream on the service's subjects that %s",
  async (_, limits) => {
    const broker = await configured((store_dir) => ({ jetstream: { store_dir } }));
    const { streams } = await jetstreamManager(await open(broker));
    await streams.add({ name: 'audit', subjects: ['photos.>'], ...limits });
    const [held, heard, events] = [gate(), [], new EventDispatcher()];
    const view = async (back) => (
      await held,
      back('callback'),
      events.emit('seen', 'event'),
      'result'
    );
    const far = await server(broker, 'photos', { view }, { events });
    const { link, errors } = await client(broker, 'photos');
    link.events.on('seen', (text) => void heard.push(text));
    const call = link.execute('view', (text) => void heard.push(text));
    await sleep(2200);
    held.open();
    heard.push(await call);
    expect([heard, errors, far.errors]).toEqual([['callback', 'event', 'result'], [], []]);
    expect((await streams.info('audit')).state.messages).toBeGreaterThan(0);
  },
);

it('brings every callback over TLS: when its handler yields, and before the result', async () => {
  let caFile;
  const broker = await configured((folder) => {
    const [cert_file, key_file] = ['cert.pem', 'key.pem'].map((name) => join(folder, name));
    const request =
      'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -addext subjectAltName=DNS:localhost,IP:127.0.0.1';
    execFileSync('openssl', [...request.split(' '), '-out', cert_file, '-keyout', key_file], {
      stdio: 'pipe',
    });
    caFile = cert_file;
    return { tls: { cert_file, key_file } };
  });
  const heard = [];
  async function count(back) {
    for (let n = 0; n < 2000; n++) {
      back(n);
      while (n === 999 && heard.length < 1000) await turn();
    }
    return 2000;
  }
  const secure = { login: { tls: { caFile } } };
  const { link } = await pair(broker, { count }, secure, secure);
  heard.push(await link.execute('count', (n) => void heard.push(n)));
  expect(heard).toEqual(Array.from({ length: 2001 }, (_, n) => n));
});

describe('kept callbacks', () => {
  const LOST = {
    message: expect.stringMatching(/^The callbacks that were kept for "keep" have ended, as /),
  };

  async function keeping(near, far = near) {
    const [kept, heard] = [[], []];
    const served = await server(far, 'photos', { keep: (back) => void kept.push(back), ping() {} });
    const made = await client(near, 'photos', FOR_EVER);
    made.link.interrupted.on(() => void heard.push('interrupted'));
    const keep = () =>
      made.link.call('keep', [(text) => void heard.push(text)], { scope: new Scope() });
    const reached = () =>
      until(() =>
        made.link.execute('ping').then(
          () => true,
          () => false,
        ),
      );
    return { ...made, far: served, kept, heard, keep, reached };
  }

  /** A relay on loopback to the port in its `target`, which can be cut. */
  async function openRelay() {
    const sockets = new Set();
    const relay = {
      isCut: false,
      cut: () => ((relay.isCut = true), sockets.forEach((each) => each.destroy())),
    };
    const listener = createServer((near) => {
      if (relay.isCut) return near.destroy();
      const far = createConnection(relay.target, '127.0.0.1');
      for (const socket of [near, far]) sockets.add(socket.on('error', () => {}));
      near.pipe(far).pipe(near);
    }).listen(0, '127.0.0.1');
    onTestFinished(() => (relay.cut(), void listener.close()));
    await once(listener, 'listening');
    return Object.assign(relay, { port: listener.address().port });
  }

  it('end with a word to the link when a leaf node is cut, and can be made again', async () => {
    const relay = await openRelay();
    // A leaf that learned the hub's own address would come back round the relay.
    const advertise = `127.0.0.1:${relay.port}`;
    const hub = await configured({ leafnodes: { listen: '127.0.0.1:-1', advertise } });
    relay.target = Number(/leafnode connections on \S+:(\d+)/.exec(hub.log)[1]);
    const leaf = await configured({
      leafnodes: { remotes: [{ url: `nats://${advertise}` }] },
    });
    const { errors, far, kept, heard, keep, reached } = await keeping(leaf, hub);
    await reached();
    await keep();
    relay.cut();
    await until(() => /borrowed: 0/.test(inspect(far.service)));
    relay.isCut = false;
    await until(() => heard.length > 0);
    await reached();
    await keep();
    kept[1]('again');
    await until(() => heard.length > 1);
    expect([heard, errors]).toMatchObject([['interrupted', 'again'], [LOST]]);
  });

  it.each([
    ['dies', (far) => crash(far.connection)],
    ['is disposed', (far) => far.service.dispose()],
    ['leaves', (far) => far.service.disposeAsync()],
    [
      'takes the link for gone',
      (far, address) =>
        far.connection.publish(
          'photos.servers',
          JSON.stringify({ jsonrpc: '2.0', method: 'rpc.close', params: { link: address } }),
        ),
    ],
  ])('end with a word to the link when their server %s', async (_, end) => {
    const { connection, errors, far, heard, keep } = await keeping(await ownBroker());
    const [pass, publish] = [
      fakeClock(connection, far.connection),
      vi.spyOn(connection, 'publish'),
    ];
    await keep();
    await end(far, publish.mock.lastCall[2].reply.replace(/\.\w+$/, ''));
    await pass(3);
    expect([heard, errors]).toMatchObject([['interrupted'], [LOST]]);
  });

  it("outlast a link whose timers do not run, as a hidden tab's may not", async () => {
    const { connection, errors, far, kept, heard, keep } = await keeping(await ownBroker());
    const pass = fakeClock(connection, far.connection);
    const { setTimeout } = globalThis;
    const spies = [
      // Of the two sides, only a link sets a timer for a second.
      vi
        .spyOn(globalThis, 'setTimeout')
        .mockImplementation((step, ms) => setTimeout(step, ms === 1000 ? 1e6 : ms)),
      vi.spyOn(performance, 'now').mockImplementation(() => 1000 * second),
    ];
    let second = 0;
    try {
      await keep();
      for (; second < 200; second++) await pass(1);
    } finally {
      for (const spy of spies) spy.mockRestore();
    }
    kept[0]('late');
    await pass(0);
    expect([heard, errors, far.errors]).toEqual([['late'], [], []]);
  });
});

describe('a broker in lame duck mode', () => {
  it('is left by servers and links, and no call fails', async () => {
    const cluster = ['--cluster', 'nats://127.0.0.1:-1', '--cluster_name', 'photos'];
    const leaving = await ownBroker(cluster);
    const staying = await ownBroker([...cluster, '--routes', leaving.route]);
    const held = gate();
    const far = await server(leaving, 'photos', { hold: () => held, one: () => 1 });
    const { link, connection, errors } = await client(leaving, 'photos');
    const sides = [connection, far.connection];
    await until(() => sides.every(({ info }) => info.connect_urls?.length === 2));
    const call = link.execute('hold');
    await link.execute('one');

    leaving.signal('SIGUSR2');
    await until(() => sides.every(({ info }) => info.ldm));
    await sleep(200);
    expect(sides.map(({ info }) => info.port)).toEqual([leaving.port, leaving.port]);
    held.open('done');
    expect(await call).toBe('done');
    await until(() => sides.every(({ info }) => info?.port === staying.port));
    await leaving.stop();
    await until(() => link.execute('one').catch(() => false));
    expect([errors, far.errors]).toEqual([[], []]);
  });

  it('is left for an address that was given, when it advertises none', async () => {
    const cluster = [
      '--cluster',
      'nats://127.0.0.1:-1',
      '--cluster_name',
      'photos',
      '--no_advertise',
    ];
    const leaving = await ownBroker(cluster);
    const staying = await ownBroker([...cluster, '--routes', leaving.route]);
    const servers = [leaving, staying].map(({ port }) => `127.0.0.1:${port}`);
    const far = await server(
      leaving,
      'photos',
      { one: () => 1 },
      { login: { servers, noRandomize: true } },
    );
    const { link } = await client(staying, 'photos');
    await until(() => link.execute('one').catch(() => false));
    expect([far.connection.info.port, far.connection.info.connect_urls]).toEqual([
      leaving.port,
      undefined,
    ]);

    leaving.signal('SIGUSR2');
    await until(() => far.connection.info?.port === staying.port);
    await until(() => link.execute('one').catch(() => false));
    expect(far.errors).toEqual([]);
  });

  it('is reported when there is no other', async () => {
    const broker = await ownBroker();
    const { link, errors, far } = await pair(broker, { one: () => 1 });
    await link.ready;
    broker.signal('SIGUSR2');
    await until(() => errors.length > 0 && far.errors.length > 0);
    expect([...errors, ...far.errors].map(({ message }) => message)).toEqual(
      Array(2).fill(expect.stringMatching(/^The NATS broker is shutting down/)),
    );
    expect(await link.execute('one')).toBe(1);
  });
});
