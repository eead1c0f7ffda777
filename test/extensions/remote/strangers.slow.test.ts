// The WebSocket server of docs/remote-recipes.md, in a small heap, with clients that misbehave.
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { connect, webSocket } from 'callwire/remote';
import { transformSync } from 'esbuild';
import { expect, it, onTestFinished, vi } from 'vitest';
import { WebSocket } from 'ws';
import { blocks } from '../../harness/docs';
import { EXACT_HEAP } from '../../harness/exact-heap';
import { rejection } from '../../harness/helpers';
import { consumerProject, startNode } from '../../harness/project';

const project = consumerProject('ws', 'zod');
const { code } = blocks.find(({ file }) => file === 'chat-server');
const MAX_CLIENTS = Number(/MAX_CLIENTS = (\d+)/.exec(code)[1]);

// Commands such as any real server has: a slow one, one that fails, and one that keeps callbacks.
const MAIN = `
  import { readFile } from 'node:fs/promises';
  import { setTimeout as sleep } from 'node:timers/promises';
  import { z } from 'zod';
  import { chatServer, commands, events } from './chat-server.js';
  const text = z.tuple([z.string()]);
  commands.register('slow', { schema: text, execute: () => sleep(60_000) });
  commands.register('measure', { schema: text, execute: ({ length }) => length });
  commands.register('export', { schema: text, execute: () => 'x'.repeat(200_000) });
  commands.register('read', () => readFile('/srv/secret/notes.txt'));
  commands.register('hang', () => new Promise(() => {}));
  commands.register('watch', () => {});
  commands.register('heap', () => (gc(), process.memoryUsage().heapUsed));
  commands.register('listeners', () => events.listenerCount());
  const server = chatServer((cookie) => /^session=(\\w+)$/.exec(cookie)?.[1]);
  server.listen(0, '127.0.0.1', () => console.log('port', server.address().port));`;

async function start() {
  project.write({ 'chat-server.js': transformSync(code, { loader: 'ts' }).code, 'main.js': MAIN });
  const server = startNode([
    '--max-old-space-size=256',
    ...EXACT_HEAP,
    join(project.path, 'main.js'),
  ]);
  const [, port] = await server.printed(/port (\d+)/);
  async function open(headers = {}, options = {}) {
    const socket = new WebSocket(`ws://127.0.0.1:${port}`, {
      headers: { origin: 'https://chat.example', cookie: 'session=stranger', ...headers },
      ...options,
    });
    onTestFinished(() => socket.terminate());
    await once(
      socket.on('error', () => {}),
      'open',
    );
    return socket;
  }
  const link = async (name) =>
    connect(webSocket(await open({ cookie: `session=${name}` })), { onError() {} });
  return { ...server, open, link };
}

const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const frame = (...messages) => JSON.stringify(['callwire', ...messages]);
const HELLO = frame(['hello', [1], 'stranger', null]);
const occupy = frame(...many(4, (id) => ['call', -1 - id, 'slow', ['']]));
const deep = (depth) =>
  `["callwire",["call",1,"watch",[${'['.repeat(depth)}${']'.repeat(depth)}]]]`;

/** What each sends after its hello. */
const MISBEHAVIOURS = {
  'a frame of junk': [frame(...many(30_000, () => 0))],
  'a frame past maxPayload': [`["callwire"${',0'.repeat(500_000)}]`],
  'a deep argument': [deep(30_000)],
  'many wildcards': [frame(...many(2000, (id) => ['listen', id, { match: `${id}*` }]))],
  'heavy calls that wait': [
    occupy,
    ...many(25, (id) => frame(['call', id, 'slow', [many(21_000, () => [])]])),
  ],
  'many calls that wait': [occupy, frame(...many(2000, (id) => ['call', id, 'slow', ['']]))],
  'kept signals': many(20, (id) =>
    frame(
      ['keep', id],
      ['call', id, 'watch', many(2000, () => 0), many(2000, (at) => [at, null, 'signal'])],
    ),
  ),
  'long unknown names': many(100, (id) => frame(['call', id, `${id}`.padEnd(60_000, 'x'), []])),
  'many unknown names': many(20, (round) =>
    frame(...many(2000, (id) => ['call', 2000 * round + id, 'sya', []])),
  ),
  'kept signals that have aborted': many(20, (id) =>
    frame(
      ['keep', id],
      ['call', id, 'say', [0], [[0, null, 'signal', { value: many(20_000, () => ({})) }]]],
    ),
  ),
  'errors of no call': many(30, (id) =>
    frame(['error', id, { message: '', errors: many(4000, () => ({ message: '' })) }]),
  ),
  'results that it does not read': many(150, (id) => frame(['call', id, 'export', ['']])),
};

it(
  'goes on serving a good client beside as many as may connect that misbehave',
  { timeout: 120_000 },
  async () => {
    const { open, link, child } = await start();
    const ada = await link('ada');
    const kinds = Object.entries(MISBEHAVIOURS);
    const strangers = await Promise.all(many(MAX_CLIENTS - 1, () => open({}, { autoPong: false })));
    strangers.forEach((socket, index) => {
      const [kind, frames] = kinds[index % kinds.length];
      if (kind.endsWith('not read')) socket.pause();
      for (const text of [HELLO, ...frames]) socket.send(text);
    });

    for (let round = 0; round < 20; round++) {
      const heard = ada.events.next('said');
      await ada.execute('say', `${round}`);
      expect(await heard).toEqual(['ada', `${round}`]);
      await sleep(100);
    }
    // Those that are left answer no ping.
    for (const socket of strangers) socket.resume();
    await vi.waitUntil(
      () => strangers.every(({ readyState }) => readyState === WebSocket.CLOSED),
      60_000,
    );
    expect([await ada.execute('listeners'), child.exitCode]).toEqual([0, null]);
  },
);

it('holds no more for each client than the recipe says, when all do their worst within its limits', async () => {
  const { open, link } = await start();
  const ada = await link('ada');
  const before = await ada.execute('heap');
  const signals = (id, name) => [
    'call',
    id,
    name,
    ['', many(20, () => 0)],
    many(20, (at) => [1, at, 'signal']),
  ];
  const keys = Object.fromEntries(many(7000, (at) => [`k${at.toString(36)}`, 0]));
  const worst = [
    HELLO,
    frame(...many(20, (id) => ['listen', id, { match: `${id}`.padEnd(250, 'x') + '*' }])),
    frame(['keep', 9], signals(9, 'watch')),
    frame(...many(4, (id) => signals(id, 'hang'))),
    frame(['call', 5, 'hang', [keys, many(700, () => ({}))]]),
  ];
  const strangers = await Promise.all(many(MAX_CLIENTS - 1, () => open()));
  for (const socket of strangers) worst.forEach((text) => socket.send(text));
  // A pong comes after all that was sent before its ping has been read.
  await Promise.all(strangers.map((socket) => (socket.ping(), once(socket, 'pong'))));
  const each = ((await ada.execute('heap')) - before) / strangers.length;
  expect(strangers.every(({ readyState }) => readyState === WebSocket.OPEN)).toBe(true);
  expect(each).toBeGreaterThan(300_000);
  // They have left nothing unsent.
  expect(each).toBeLessThan(1_200_000 - 250_000);
});

it('counts refused calls against a client too', async () => {
  const socket = await (await start()).open();
  let answers = 0;
  socket.on('message', (text) => (answers += JSON.parse(text).length - 1));
  socket.send(HELLO);
  socket.send(occupy);
  for (let round = 0; round < 150; round++)
    socket.send(frame(...many(100, (id) => ['call', 100 * round + id, 'say', []])));
  await once(socket, 'close');
  expect(answers).toBeLessThan(500);
});

it('refuses another origin, and a client with no session', async () => {
  const { open } = await start();
  for (const headers of [{ origin: 'https://other.example' }, { cookie: '' }]) {
    expect((await rejection(open(headers))).message).toMatch('403');
  }
});

it('takes 30 calls of 50 kB at once', async () => {
  const ada = await (await start()).link('ada');
  await ada.ready;
  const lengths = await Promise.all(many(30, () => ada.execute('measure', 'x'.repeat(50_000))));
  expect(lengths).toEqual(many(30, () => 50_000));
});

it('gives away no private event, path, cause or name of a command', async () => {
  const socket = await (await start()).open();
  let heard = '';
  const link = connect(webSocket(socket.on('message', (text) => (heard += text))));
  link.events.onAny(() => {});
  await link.execute('say', 'hello');
  const failures = await Promise.all(
    [['read'], ['sya'], ['say', 1]].map((call) => rejection(link.execute(...call))),
  );
  link.dispose();
  expect(failures.map(({ message }) => message)).toEqual([
    'The server has failed.',
    'There is no such command.',
    'The arguments are not valid.',
  ]);
  expect(heard).toMatch('"said"');
  expect(heard).not.toMatch(/audited|secret|ENOENT|cause|stack|Did you mean|"say"/);
});
