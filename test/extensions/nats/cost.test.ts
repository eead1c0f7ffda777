// What links cost in memory and in messages.
import { describe, expect, it } from 'vitest';
import { Scope } from '../../../src';
import { EXACT_HEAP } from '../../harness/exact-heap';
import {
  client,
  fakeClock,
  FOR_EVER,
  launch,
  never,
  newName,
  server,
  sharedBroker,
  watch,
} from './support';

const broker = sharedBroker();
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

describe('a server with a heap of 256 MB', () => {
  async function small() {
    const name = newName();
    const flags = ['--max-old-space-size=256', ...EXACT_HEAP];
    const { child } = await launch('small-side.js', { name, servers: broker.url }, flags);
    return { child, ...(await client(broker, name, FOR_EVER)) };
  }

  it.each(['callbacks', 'events'])(
    'sends 200,000 %s from one handler, at under 400 bytes each',
    async (kind) => {
      const { link } = await small();
      let heard = 0;
      const hear = (n) => void (n === heard && heard++);
      link.events.on('step', hear);
      const bytes = await link.execute(kind, 200_000, hear);
      expect(heard).toBe(200_000);
      expect(bytes).toBeLessThan(400);
    },
  );

  it.each([
    ['text', () => ['x'.repeat(1e6)]],
    ['wide text', () => [`→${'x'.repeat(1e6)}`]],
    ['empty objects', () => [many(1e5, () => ({}))]],
    ['empty arrays', () => [many(1e5, () => [])]],
    ['fractions', () => [many(1e5, (n) => (n % 9 ? 0.5 : ''))]],
    ['new keys', (id) => [many(2e4, (n) => ({ [`${id} ${n}`]: 0 }))]],
    ['signals', () => many(5000, () => AbortSignal.abort(0))],
    ['small calls', () => [many(100, () => ({}))]],
  ])('refuses more %s when it is full, and lives', async (_, make) => {
    const { link, child, connection } = await small();
    let failure;
    for (let id = 0; !failure; id++) {
      link.execute('hang', ...make(id)).catch((error) => (failure ??= error));
      await connection.flush();
      // It answers this once it has read the call.
      await connection.request(`${link.toJSON().service}.servers`, PING, { timeout: 30_000 });
    }
    expect([failure.name, child.signalCode, child.exitCode]).toEqual(['LinkBusyError', null, null]);
  });
});

const PING = '{"jsonrpc":"2.0","method":"rpc.ping","params":{"link":"test.callwire1","upTo":0}}';

describe.each([
  ['a call', (link) => link.execute('never')],
  ['kept callbacks', (link) => link.call('keep', [() => {}], { scope: new Scope() })],
])('a link that waits for %s', (_, wait) => {
  it.each([1, 8, 30])(
    'causes at most 10 sends and receipts a second, with %i servers',
    async (count) => {
      const name = newName();
      const servers = await Promise.all(
        many(count, () => server(broker, name, { never, keep() {} })),
      );
      const { link, connection } = await client(broker, name, FOR_EVER);
      const all = [connection, ...servers.map((each) => each.connection)];
      const messages = () =>
        all.reduce((sum, each) => sum + each.stats().inMsgs + each.stats().outMsgs, 0);
      const pass = fakeClock(...all);
      await link.ready;
      await pass(0);
      const before = messages();
      watch(wait(link));
      await pass(20);
      expect((messages() - before) / 20).toBeLessThanOrEqual(10);
    },
  );
});
