// Callers and servers that are not callwire's, and subjects that come from them.
import { describe, expect, it, vi } from 'vitest';
import {
  client,
  fakeClock,
  FOR_EVER,
  never,
  newName,
  open,
  pair,
  server,
  sharedBroker,
  until,
  watch,
} from './support';

const broker = sharedBroker();
const notice = (method, params) => JSON.stringify({ jsonrpc: '2.0', method, params });

describe('a subject that comes in a message', () => {
  const BAD = ['a 0\r\n\r\nPUB other', 'a b', 'a\tb', 'a.*', '>', 'a..b', '', 'x'.repeat(600)];

  it.each(BAD)('is not published to, as the address %j of a ping', async (start) => {
    const { far, name, connection, link } = await pair(broker, { one: () => 1 });
    await link.execute('one');
    const publish = vi.spyOn(far.connection, 'publish');
    connection.publish(
      `${name}.servers`,
      notice('rpc.ping', { link: `${start}.callwire1`, upTo: 0 }),
    );
    await until(() => far.errors.length > 0);
    expect(far.errors[0].message).toMatch(/the link of "rpc.ping" is wrong/);
    expect(publish).not.toHaveBeenCalled();
    expect(await link.execute('one')).toBe(1);
  });

  it.each(BAD.slice(0, -1))('is escaped, as the id %j of a server', async (id) => {
    const name = newName();
    const { link, connection } = await client(broker, name);
    await link.ready;
    const [pass, publish] = [fakeClock(connection), vi.spyOn(connection, 'publish')];
    (await open(broker)).publish(`${name}.links`, notice('rpc.joined', { server: id }));
    await vi.waitUntil(async () => (await pass(1), publish.mock.calls.length > 0));
    for (const [subject, , { reply }] of publish.mock.calls)
      expect(`${subject}.${reply}`).toMatch(/^[\w%-]+(\.[\w%-]+)+$/);
  });

  it.each(['call.one', 'servers'])(
    'is not published to, as a reply subject with a wildcard, on %s',
    async (end) => {
      const { far, name, connection, link } = await pair(broker, { one: () => 1 });
      await link.execute('one');
      const publish = vi.spyOn(far.connection, 'publish');
      const text =
        end === 'servers'
          ? notice('rpc.ping', { link: 'a.callwire1', upTo: 0 })
          : '{"jsonrpc":"2.0","id":1,"method":"one"}';
      connection.publish(`${name}.${end}`, text, { reply: 'a.>' });
      await until(() => far.errors.length > 0);
      expect(far.errors[0].message).toMatch(/reply subject "a.>" is no plain subject/);
      expect(publish).not.toHaveBeenCalled();
    },
  );
});

it.each(['9223372036854775807', '-1234567890123456789', '1.50', '1e30'])(
  'gives the id %s back as it came',
  async (id) => {
    const { connection, name } = await pair(broker, { echo: (value) => value });
    const ask = async (method) => {
      const text = `{"params":[{"id":1.5}],"jsonrpc":"2.0","id" : ${id},"method":"${method}"}`;
      return (await connection.request(`${name}.call.${method}`, text)).string();
    };
    expect(await ask('echo')).toBe(`{"jsonrpc":"2.0","id":${id},"result":{"id":1.5}}`);
    expect(await ask('other')).toContain(`"id":${id},"error"`);
  },
);

it('takes an empty inboxPrefix for none', async () => {
  const { link } = await pair(broker, { one: () => 1 }, {}, { login: { inboxPrefix: '' } });
  expect(await link.execute('one')).toBe(1);
});

it.each([0, 1, 3])(
  "fails no call that another language's server has held for %i seconds, when one of ours leaves",
  async (seconds) => {
    const [name, bare, requests] = [newName(), await open(broker), []];
    const ours = await server(broker, name, { never });
    const { link, connection } = await client(broker, name, FOR_EVER);
    await link.ready;
    const pass = fakeClock(connection, bare, ours.connection);
    // The broker would deal the call at random, so it is steered to the other server.
    const publish = connection.publish.bind(connection);
    vi.spyOn(connection, 'publish').mockImplementationOnce((_, ...rest) =>
      publish(`${name}.other`, ...rest),
    );
    bare.subscribe(`${name}.other`, { callback: (_, each) => requests.push(each) });
    await pass(0);
    const call = watch(link.execute('slow'));
    await pass(seconds);
    await ours.service.disposeAsync();
    await pass(5);
    requests[0].respond(JSON.stringify({ jsonrpc: '2.0', id: 1, result: 'late' }));
    await pass(0);
    expect(call()).toBe('late');
  },
);
