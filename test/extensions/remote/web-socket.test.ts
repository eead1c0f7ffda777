import { once } from 'node:events';
import { CommandMap } from 'callwire';
import { connect, webSocket } from 'callwire/remote';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { rejection, throwing } from '../../harness/helpers';
import { serve } from './rules/far-side.js';
import { MOVES, rules } from './rules/rules.js';
import { runRule } from './rules/run.js';

async function listening(onClient) {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0, maxPayload: 2 ** 20 });
  onTestFinished(() => (server.clients.forEach((client) => client.terminate()), server.close()));
  await once(server.on('connection', onClient), 'listening');
  return `ws://127.0.0.1:${server.address().port}`;
}

describe('a link over a socket', () => {
  // Their handlers never end, which only a thread that can be killed may do.
  const skipped = /stays busy|mid-callback|killed before/;
  const names = Object.keys(rules).filter((name) => !skipped.test(name) && name !== MOVES);

  it.each(names)('%s', async (name) => {
    let [far, delay] = [];
    const url = await listening((client) => {
      far = client;
      void serve(
        (offered) => connect(webSocket(client), { ...offered, expose: { stack: true } }),
        delay,
      );
    });
    function launch(late) {
      delay = late;
      const socket = new WebSocket(url);
      return {
        transport: () => webSocket(socket),
        kill: () => far.terminate(),
        post: (raw) => socket.send(JSON.stringify(raw)),
      };
    }
    await runRule(name, { json: true, launch });
  });
});

async function joined(handlers = { add: (a, b) => a + b }) {
  const errors = [];
  const onError = (error) => errors.push(error.message);
  const clients = [];
  const url = await listening((client) => {
    clients.push(client.on('error', () => {}));
    connect(webSocket(client), { commands: new CommandMap(handlers), onError });
  });
  const socket = new WebSocket(url);
  const link = connect(webSocket(socket), { onError() {} });
  await link.ready;
  return { socket, link, errors, client: clients[0] };
}

it('leaves alone what is not its own', async () => {
  const { socket, link, errors } = await joined();
  for (const raw of ['ping', '', '{', '[', 'null', Buffer.from('["callwire",[]]')])
    socket.send(raw);
  expect([await link.execute('add', 1, 2), errors]).toEqual([3, []]);
});

it('sends no stack and no fields', async () => {
  const secret = Object.assign(new Error('no', { cause: new Error('why') }), { host: 'db.lan' });
  const { socket, link } = await joined({ fail: throwing(secret), give: () => secret });
  let heard = '';
  socket.on('message', (text) => (heard += text));
  await Promise.all([rejection(link.execute('fail')), link.execute('give')]);
  expect(heard).toMatch('why');
  expect(heard).not.toMatch(/stack|db\.lan/);
});

it('says how to send what JSON would change', async () => {
  const { link } = await joined();
  await expect(link.execute('add', new Date())).rejects.toThrow(
    /a Date.* Send it as plain data\.$/,
  );
});

it.each([
  [({ socket }) => socket.send('["callwire",'), ['A message arrived that could not be read.']],
  [({ socket }) => socket.send('x'.repeat(2 ** 21)), ['Max payload size exceeded']],
  [({ socket }) => socket.terminate(), ['The socket closed with code 1006.']],
  [({ socket }) => socket.close(4001, 'bye'), ['The socket closed with code 4001: "bye".']],
  [({ socket }) => socket.close(), []],
])('reports an abnormal end, and no other (%#)', async (end, expected) => {
  const { errors, ...ends } = await joined();
  end(ends);
  await vi.waitUntil(() => ends.client.listenerCount('message') === 0);
  expect(errors).toEqual(expected);
});

it('fails its calls if the socket cannot open, or has closed', async () => {
  const url = await listening(() => {});
  const socket = new WebSocket(url);
  await once(socket, 'open');
  socket.close();
  await expect(connect(webSocket(socket)).ready).rejects.toThrow('The socket had closed already.');
  const opening = new WebSocket(url);
  const call = connect(webSocket(opening)).execute('add');
  opening.terminate();
  await expect(call).rejects.toThrow(/closed before the connection was established/);
  expect(() => webSocket(url)).toThrow(/^socket must be a WebSocket/);
});
