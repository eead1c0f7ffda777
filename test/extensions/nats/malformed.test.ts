import { inspect } from 'node:util';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { EventDispatcher } from '../../../src';
import { client, newName, open, overhear, pair, sharedBroker, until } from './support';

const broker = sharedBroker();
const LINK = 'inbox.x.callwire1';

/** Mostly what belongs there, so that a message gets past its first check. */
const mostly = (...values) =>
  fc.oneof(
    { weight: 5, arbitrary: fc.constantFrom(...values) },
    { weight: 1, arbitrary: fc.jsonValue() },
  );
const some = (fields) => fc.record(fields, { requiredKeys: [] });
const slot = fc.tuple(
  mostly(0, 1, -1),
  mostly(null, 'a', '__proto__', 0),
  mostly('function', 'signal', 'error', 'buffer', 'undefined'),
  mostly({ message: 'm', class: 'CallbacksFailedError', fields: { report: 1 } }, {}),
);
const notice = some({
  link: mostly(LINK, 'a b.callwire1', `${'é'.repeat(3000)}.callwire1`),
  id: mostly(1, 2),
  index: mostly(0, 1),
  upTo: mostly(0, 1e15),
  ids: mostly([1], []),
  server: mostly('s', '>', 'x'.repeat(5000)),
  reason: fc.jsonValue(),
});
const METHODS = ['cancel', 'abort', 'release', 'close', 'ping', 'held', 'joined', 'callback'];
const envelope = fc.record(
  {
    jsonrpc: mostly('2.0'),
    method: mostly('use', 'use', 'use', '__proto__', ...METHODS.map((name) => `rpc.${name}`)),
    id: mostly(1, 'a', null),
    params: fc.oneof(mostly([null, { a: null }], ['[[]]'], []), notice),
    callwire: fc.oneof(
      fc.jsonValue(),
      some({
        slots: fc.array(slot, { maxLength: 3 }),
        keep: mostly(true),
        codec: mostly(false),
        number: mostly(false),
      }),
    ),
  },
  { requiredKeys: ['jsonrpc', 'method'] },
);
const payload = fc.oneof(
  { weight: 8, arbitrary: envelope.map((value) => JSON.stringify(value)) },
  fc.json(),
  fc.uint8Array(),
  fc.constant(
    `{"jsonrpc":"2.0","id":1,"method":"use","params":${'['.repeat(9000)}${']'.repeat(9000)}}`,
  ),
);
const reply = fc.constantFrom(
  undefined,
  'inbox',
  `${LINK}.1`,
  `${LINK}.2`,
  `${LINK}.x`,
  '*.>',
  'r'.repeat(4000),
);
const subject = fc.constantFrom(
  'call.use',
  'call.use',
  'call.__proto__',
  'servers',
  'links',
  'event.use',
);

it('is harmed by no malformed message, as a server or as a link', async () => {
  const events = new EventDispatcher();
  const use = (...args) => {
    for (const each of args) if (typeof each === 'function') each(args.length);
    return args;
  };
  const made = await pair(broker, { use, add: (a, b) => a + b }, { events, codec: JSON });
  const { link, name, service, far, errors } = made;
  const bare = await open(broker);
  link.events.onAny(() => {});
  // The broker gives a new one to a client that it has hung up on.
  const clientIds = () => [far, made].map(({ connection }) => connection.info.client_id);
  const before = clientIds();

  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(subject, payload, reply), { minLength: 1 }),
      async (messages) => {
        for (const [subject, data, reply] of messages)
          bare.publish(`${name}.${subject}`, data, { reply });
        await bare.flush();
        expect(await link.execute('add', 1, 2)).toBe(3);
      },
    ),
  );
  expect(clientIds()).toEqual(before);
  expect(Object.keys(Object.prototype)).toEqual([]);
  expect(Math.min(far.errors.length, errors.length)).toBeGreaterThan(0);
  await until(() => /serving: 0,\s+borrowed: 0,\s+links: 0/.test(inspect(service)));
});

it('answers no reply subject that would make the broker hang up', async () => {
  const { name, far, link } = await pair(broker, { one: () => 1 });
  const bare = await open(broker);
  const request = '{"jsonrpc":"2.0","id":1,"method":"one"}';
  const answers = await overhear(bare, 'r'.repeat(512));
  for (const length of [513, 512])
    bare.publish(`${name}.call.one`, request, { reply: 'r'.repeat(length) });
  bare.publish(`${name}.servers`, '{"jsonrpc":"2.0","method":"rpc.ping","params":{"link":"x"}}');
  await until(() => answers.length > 0 && far.errors.length > 1);
  expect(far.errors.map(({ message }) => message.split(': ')[1])).toEqual([
    'its reply subject is too long.',
    'the link of "rpc.ping" is wrong.',
  ]);
  expect(await link.execute('one')).toBe(1);
});

it.each([
  ['rpc.joined', { server: 1 }, 'server'],
  ['rpc.held', { server: 's', ids: 1 }, 'ids'],
  ['rpc.held', { server: 's', ids: ['1'] }, 'ids'],
  ['rpc.held', { server: 's', ids: [], upTo: '1' }, 'upTo'],
  ['rpc.close', { link: 5 }, 'link'],
])(
  'reports the wrong field of an %s, and passes over a later method',
  async (method, params, field) => {
    const name = newName();
    const { connection, errors } = await client(broker, name);
    for (const body of [{ method: 'rpc.later' }, { method, params }])
      connection.publish(`${name}.links`, JSON.stringify({ jsonrpc: '2.0', ...body }));
    await connection.flush();
    expect(errors.map(({ message }) => message.split(': ')[1])).toEqual([
      `the ${field} of "${method}" is wrong.`,
    ]);
  },
);

it('settles every call, and changes no prototype, whatever a server answers', async () => {
  const name = newName();
  const [{ link }, bare] = [await client(broker, name), await open(broker)];
  let answer;
  bare.subscribe(`${name}.call.*`, { callback: (_, request) => answer(request) });
  await bare.flush();
  const thrown = mostly(
    { message: 'm', own: JSON.parse('{"__proto__":{"value":{"polluted":1}}}') },
    { value: 1 },
  );
  const response = some({
    jsonrpc: mostly('2.0'),
    id: mostly('its own', null),
    method: mostly(undefined, 'rpc.callback'),
    params: mostly([null]),
    result: mostly(null, { a: null }, ['[[]]']),
    error: fc.oneof(fc.jsonValue(), some({ code: mostly(1), message: mostly('m'), data: thrown })),
    callwire: some({
      slots: fc.array(slot, { maxLength: 2 }),
      callback: mostly(0),
      codec: mostly(false),
    }),
  });
  const bodies = fc
    .oneof(response, response, fc.array(response), fc.jsonValue())
    .map((body) => JSON.stringify(body));

  await fc.assert(
    fc.asyncProperty(fc.array(fc.oneof(bodies, bodies, fc.string())), async (texts) => {
      answer = (request) => {
        const { id } = request.json();
        for (const text of texts) request.respond(text.replaceAll('"its own"', id));
        request.respond(JSON.stringify({ jsonrpc: '2.0', id, result: 1 }));
      };
      const outcome = await link
        .call('any', [() => {}], { timeout: 10_000 })
        .catch((error) => error);
      expect(outcome?.name).not.toBe('TimeoutError');
    }),
  );
  expect([link.active, link.pending, Object.keys(Object.prototype)]).toEqual([true, 0, []]);
});

it('reports no more than 100 faults of its callers, and then that it has stopped', async () => {
  const { name, far, link, connection } = await pair(broker, { one: () => 1 });
  for (let count = 0; count < 1000; count++) {
    connection.publish(
      `${name}.call.none`,
      count % 2 ? 'junk' : '{"jsonrpc":"2.0","method":"none"}',
    );
  }
  expect([await link.execute('one'), far.errors.length]).toEqual([1, 101]);
});
