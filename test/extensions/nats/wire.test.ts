// The other side here is a bare NATS client, written from the docs. The texts are those of the first
// release of this wire, which later ones must go on reading and writing.
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { CommandMap, EventDispatcher, Scope, UnknownCommandError } from '../../../src';
import { RemoteError } from '../../../src/extensions/nats';
import { throwing } from '../../harness/helpers';
import {
  client,
  never,
  newName,
  open,
  overhear,
  rejection,
  server,
  sharedBroker,
  until,
} from './support';

const broker = sharedBroker();
const rpc = (members) => ({ jsonrpc: '2.0', ...members });
const TAGGED = {
  stringify: (value) => `~${JSON.stringify(value)}`,
  parse: (text) => JSON.parse(text.slice(1)),
};

describe('a bare client', () => {
  async function setUp(options) {
    const [name, events, bare, ran] = [newName(), new EventDispatcher(), await open(broker), []];
    const commands = new CommandMap({
      add: { schema: z.tuple([z.number(), z.number()]), execute: (a, b) => a + b },
      'a.b é': (...args) => args,
      note: (...args) => void ran.push(args),
      date: () => new Date(),
      fail: throwing(Object.assign(new RangeError('far'), { code: 'E_FAR' })),
      shout: throwing('no'),
      nested: throwing(new UnknownCommandError('inner')),
      never,
    });
    const far = await server(broker, name, commands, { events, ...options });
    const ask = async (token, body) => {
      const text = typeof body === 'string' ? body : JSON.stringify(rpc(body));
      return (await bare.request(`${name}.call.${token}`, text, { timeout: 20_000 })).json();
    };
    return { ...far, name, events, bare, ask, ran };
  }

  it('calls a command', async () => {
    const { ask, errors } = await setUp();
    expect(await ask('add', { id: 'x', method: 'add', params: [1, 2] })).toEqual(
      rpc({ id: 'x', result: 3 }),
    );
    expect(await ask('note', { id: null, method: 'note' })).toEqual(
      rpc({ id: null, result: null }),
    );
    const named = await ask('a%2Eb%20%C3%A9', { id: 1, method: 'a.b é', params: { width: 2 } });
    expect([named.result, errors]).toEqual([[{ width: 2 }], []]);
  });

  it('hears an event', async () => {
    const { name, events, bare } = await setUp();
    const heard = await overhear(bare, `${name}.event.hit%3Ahard`);
    const others = [
      await overhear(bare, `${name}.event.7`),
      await overhear(bare, `${name}.event.%`),
    ];
    events.emit('hit:hard', 5, { by: 'me' });
    events.emit(7, undefined);
    events.emit('');
    await until(() => others[1].length > 0);
    expect([heard, ...others].flat()).toEqual([
      rpc({ method: 'hit:hard', params: [5, { by: 'me' }] }),
      rpc({
        method: '7',
        params: [null],
        callwire: { slots: [[0, null, 'undefined']], number: true },
      }),
      rpc({ method: '', params: [] }),
    ]);
  });

  it('gets no answer to a notification, whose failure goes to onError', async () => {
    const { name, bare, ask, ran, errors } = await setUp();
    const answers = await overhear(bare, 'answers');
    const send = (body, reply) =>
      bare.publish(`${name}.call.${body.method}`, JSON.stringify(rpc(body)), { reply });
    send({ method: 'note', params: [1] }, 'answers');
    send({ id: 1, method: 'note', params: [2] });
    send({ id: 1, method: 'fail' });
    await ask('note', { id: 1, method: 'note', params: [3] });
    await ask('note', { id: 'x'.repeat(256), method: 'note' });
    expect([ran, answers]).toEqual([[[1], [2], [3], []], []]);
    expect(errors).toMatchObject([{ name: 'RangeError', message: 'far' }]);
  });

  const add = { id: 1, method: 'add', params: [1, 2] };

  it.each([
    [-32700, null, /it is not JSON/, '{"jsonrpc":'],
    [-32700, null, /it is not JSON/, ''],
    [-32600, null, /"jsonrpc" is not "2.0"/, 'null'],
    [-32600, null, /it is a batch/, JSON.stringify([rpc(add)])],
    [-32600, 1, /"jsonrpc" is not "2.0"/, { ...add, jsonrpc: '1.0' }],
    [-32600, null, /"id" is no number/, { ...add, id: {} }],
    [-32600, null, /at most 256 characters/, { ...add, id: 'x'.repeat(257) }],
    [-32600, 1, /"method" is no string/, { ...add, method: 5 }],
    [
      -32600,
      1,
      /method "note" is not the name in "service\d+.call.add"/,
      { ...add, method: 'note' },
    ],
    [-32600, 1, /method "add" is no number/, { ...add, callwire: { number: true } }],
    [-32600, 1, /"params" is no array or object/, { ...add, params: 1 }],
    [-32600, 1, /"params" is no array or object/, { ...add, params: null }],
    [-32600, 1, /a slot has no value/, { ...add, callwire: { slots: [[5, null, 'function']] } }],
    [-32600, 1, /no codec's text/, { ...add, callwire: { codec: true } }],
    [-32600, 1, /JSON/, { ...add, params: ['~{'], callwire: { codec: true } }],
  ])(
    'gets %i for a malformed request (%#), which goes to onError',
    async (code, id, message, body) => {
      const { ask, errors, ran } = await setUp({ codec: TAGGED });
      const error = { code, message: expect.stringMatching(message) };
      expect(await ask('add', body)).toMatchObject(rpc({ id, error }));
      expect([errors, ran]).toMatchObject([[{ message: error.message }], []]);
    },
  );

  it.each([
    [-32601, 'ad', /^Unknown command "ad". Did you mean "add"\?$/],
    [-32602, 'add', /^Invalid arguments for "add"/],
    [-32603, 'date', /^The result of "date" cannot be sent/],
    [-32000, 'nested', /^Unknown command "inner"/],
    [-32000, 'shout', /^The reason is "no".$/],
  ])('gets %i from %s', async (code, method, message) => {
    const { ask, errors } = await setUp();
    const { error } = await ask(method, { id: 1, method, params: ['x'] });
    expect([error.code, errors]).toEqual([code, []]);
    expect(error.message).toMatch(message);
  });

  it("gets an error's fields as its data", async () => {
    const { ask } = await setUp();
    const data = {
      name: 'RangeError',
      message: 'far',
      class: 'RangeError',
      code: { value: 'E_FAR' },
    };
    expect(await ask('fail', { id: 1, method: 'fail' })).toEqual(
      rpc({ id: 1, error: { code: -32000, message: 'far', data } }),
    );
  });

  it.each(['NaN', 'Infinity', '01'])('cannot pass %s off as a number', async (method) => {
    const { ask } = await setUp();
    const { error } = await ask(method, { id: 1, method, callwire: { number: true } });
    expect(error).toMatchObject({ code: -32600, message: expect.stringMatching(/is no number/) });
  });

  it('is told by a server that stops whether its call has started', async () => {
    const { ask, service, connection, bare, name, errors } = await setUp({ concurrency: 1 });
    const answers = [1, 2].map((id) => ask('never', { id, method: 'never' }));
    bare.publish(`${name}.call.note`, JSON.stringify(rpc({ method: 'note' })));
    await bare.flush();
    await connection.flush();
    service.dispose();
    expect(errors).toMatchObject([{ message: '"note" did not run, as its server has stopped.' }]);
    expect((await Promise.all(answers)).map(({ error }) => error.code)).toEqual([-32003, -32002]);
  });

  it('gets results together only if it has the reply subject of a link', async () => {
    const { name, bare, service, connection } = await setUp();
    const heard = [];
    bare.subscribe('inbox.>', { callback: (_, each) => heard.push([each.subject, each.json()]) });
    service.pause();
    const calls = [
      ['callwire1.1', 1],
      ['callwire1.2', 2],
      ['plain.3', 3],
      ['plain.4', 4],
      ['callwire1.5', 'x'],
      ['callwire1.6', 6],
    ];
    for (const [reply, id] of calls) {
      const text = JSON.stringify(rpc({ id, method: 'add', params: [1, 2] }));
      bare.publish(`${name}.call.add`, text, { reply: `inbox.${reply}` });
    }
    await bare.flush();
    await connection.flush();
    // A command must be known to be quick before results wait for it.
    const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
    service.resume();
    clock.mockRestore();
    await until(() => heard.length === 5);
    const result = (id) => rpc({ id, result: 3 });
    expect(heard).toEqual([
      ['inbox.callwire1.1', [result(1), result(2)]],
      ...calls.slice(2).map(([reply, id]) => [`inbox.${reply}`, result(id)]),
    ]);
  });

  it('uses the extensions as a link does', async () => {
    const [name, bare, seen] = [newName(), await open(broker), []];
    const joined = await overhear(bare, `${name}.links`);
    const watch = ({ back, signal }) => {
      signal.onabort = () => (seen.push(signal.reason), back('aborted'));
      back(1);
    };
    const hang = (signal) => ((signal.onabort = () => seen.push(signal.reason)), never());
    const far = await server(broker, name, { watch, hang, echo: (n) => n }, { codec: TAGGED });
    const link = 'inbox.abc.callwire1';
    const heard = await overhear(bare, `${link}.*`);
    async function send(subject, body, id) {
      bare.publish(
        `${name}.${subject}`,
        JSON.stringify(rpc(body)),
        id && { reply: `${link}.${id}` },
      );
      for (const each of [bare, far.connection, far.connection, bare]) await each.flush();
      return heard.splice(0);
    }
    const call = (id, method, params, callwire) =>
      send(`call.${method}`, { id, method, params, callwire }, id);
    const tell = (method, params) => send('servers', { method, params: { link, ...params } });
    const back = (value) =>
      rpc({ method: 'rpc.callback', params: [value], callwire: { callback: 0 } });

    const slots = [
      [0, 'back', 'function'],
      [0, 'signal', 'signal'],
    ];
    expect(await call(1, 'watch', [{ back: null, signal: null }], { slots, keep: true })).toEqual([
      back(1),
      rpc({ id: 1, result: null, callwire: { slots: [[0, null, 'undefined']] } }),
    ]);
    expect(await call(2, 'echo', ['~[[5]]'], { codec: true })).toEqual([
      rpc({ id: 2, result: ['~[5]'], callwire: { codec: true } }),
    ]);
    expect(await call(3, 'ecko', [])).toMatchObject([{ error: { code: -32601 }, callwire: {} }]);
    for (const id of [4, 5]) await call(id, 'hang', [null], { slots: [[0, null, 'signal']] });
    expect(await call(4, 'echo', [])).toEqual([]);
    expect((await tell('rpc.ping', { upTo: 5 }))[0].params.ids).toEqual([4, 5]);
    expect(await tell('rpc.abort', { id: 1, index: 1, reason: { value: 'a' } })).toEqual([
      back('aborted'),
    ]);
    await tell('rpc.release', { id: 1 });
    await tell('rpc.cancel', { id: 5, reason: { value: 'b' } });
    await tell('rpc.later', { id: 4 });
    expect(joined).toEqual([rpc({ method: 'rpc.joined', params: { server: expect.any(String) } })]);
    expect(await tell('rpc.ping', { upTo: 5 })).toEqual([
      rpc({ method: 'rpc.held', params: { ...joined[0].params, ids: [4], upTo: 5 } }),
    ]);
    await tell('rpc.close');
    expect(seen).toMatchObject(['a', 'b', { name: 'LinkClosedError' }]);
    expect(far.errors).toMatchObject([{ message: expect.stringMatching(/call 4 is under way/) }]);
  });
});

describe('a bare server', () => {
  /** `answer` gives the messages to send back for each request. */
  async function setUp(answer, options) {
    const [name, bare, requests] = [newName(), await open(broker), []];
    function callback(_, request) {
      requests.push(request.json());
      for (const body of answer(request.json()))
        request.respond(typeof body === 'string' ? body : JSON.stringify(rpc(body)));
    }
    bare.subscribe(`${name}.call.*`, { queue: name, callback });
    const notices = await overhear(bare, `${name}.servers`);
    return { ...(await client(broker, name, options)), name, bare, requests, notices };
  }

  it('gets plain JSON-RPC, and answers and emits in it', async () => {
    const { link, name, bare, requests, errors } = await setUp(({ id }) => [
      { method: 'rpc.later' },
      { id, result: 3 },
    ]);
    const hit = link.events.next('hit');
    expect(await link.execute('add', 1, 2)).toBe(3);
    expect(requests).toEqual([rpc({ id: 1, method: 'add', params: [1, 2] })]);
    for (const method of ['other', 'hit'])
      bare.publish(`${name}.event.hit`, JSON.stringify(rpc({ method, params: { damage: 5 } })));
    expect(await hit).toEqual([{ damage: 5 }]);
    expect(errors).toMatchObject([
      { message: expect.stringMatching(/"other" is not the name in/) },
    ]);
  });

  it('may answer several calls in one array', async () => {
    const both = JSON.stringify([null, rpc({ id: 2, result: 'b' }), rpc({ id: 1, result: 'a' })]);
    const { link, errors } = await setUp(({ id }) => (id === 2 ? [both] : []));
    expect(await Promise.all([link.execute('a'), link.execute('b')])).toEqual(['a', 'b']);
    expect(errors).toMatchObject([{ message: expect.stringMatching(/"jsonrpc"/) }]);
  });

  it('fails a call with its code, message and data', async () => {
    const answers = [
      { id: 1, error: { code: 7, message: 'no', data: [1] } },
      { id: null, error: {} },
    ];
    const { link } = await setUp(() => [answers.shift()]);
    const [full, empty] = [await rejection(link.execute('a')), await rejection(link.execute('a'))];
    expect(full).toBeInstanceOf(RemoteError);
    expect(full).toMatchObject({ code: 7, message: 'no', cause: [1] });
    expect([empty.message, 'cause' in empty]).toEqual([
      'The server failed, and gave no message.',
      false,
    ]);
  });

  it.each([
    ['{', /not JSON/],
    ['', /not JSON/],
    [{ id: 1, result: 1, jsonrpc: undefined }, /"jsonrpc"/],
    [{ id: 2, result: 1 }, /the answer to another call/],
    [{ id: null, result: 1 }, /the answer to another call/],
    [{ id: 2, error: {} }, /the answer to another call/],
    [{ id: 1 }, /no "result" and no "error"/],
    [{ method: 'rpc.callback' }, /a callback has no number/],
  ])('fails a call with a malformed answer (%#)', async (body, message) => {
    const { link, errors } = await setUp(() => [body]);
    const failure = await rejection(link.execute('a'));
    expect(failure.message).toMatch(message);
    expect(errors).toEqual([failure]);
  });

  it("gets a link's extensions", async () => {
    const { link, requests, notices } = await setUp(() => []);
    const [scope, argument, option] = [new Scope(), new AbortController(), new AbortController()];
    const calls = [
      link.call(7, [() => {}, argument.signal], { scope, signal: option.signal }),
      link.execute('hang'),
    ];
    argument.abort('a');
    option.abort('b');
    scope.dispose();
    link.dispose();
    await Promise.allSettled(calls);
    await until(() => notices.length === 5);
    const slots = [
      [0, null, 'function'],
      [1, null, 'signal'],
    ];
    expect(requests).toEqual([
      rpc({
        id: 1,
        method: '7',
        params: [null, null],
        callwire: { slots, keep: true, number: true },
      }),
      rpc({ id: 2, method: 'hang', params: [] }),
    ]);
    const from = (method, params) =>
      rpc({
        method,
        params: { link: expect.stringMatching(/^_INBOX\.\w+\.callwire1$/), ...params },
      });
    expect(notices).toEqual([
      from('rpc.ping', { upTo: 0 }),
      from('rpc.abort', { id: 1, index: 1, reason: { value: 'a' } }),
      from('rpc.cancel', { id: 1, reason: { value: 'b' } }),
      from('rpc.release', { id: 1 }),
      from('rpc.close'),
    ]);
  });
});
