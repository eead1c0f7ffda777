// The WebSocket server of docs/remote-recipes.md, in a small heap, with clients that misbehave.
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { connect, webSocket } from 'callwire/remote';
import { transformSync } from 'esbuild';
import { expect, it, onTestFinished, vi } from 'vitest';
import { WebSocket } from 'ws';
import { blocks } from '../../harness/docs';
import { rejection } from '../../harness/helpers';
import { consumerProject, startNode } from '../../harness/project';

const project = consumerProject('ws', 'zod');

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
  commands.register('watch', () => {});
  commands.register('listeners', () => events.listenerCount());
  const server = chatServer((cookie) => /^session=(\\w+)$/.exec(cookie)?.[1]);
  server.listen(0, '127.0.0.1', () => console.log('port', server.address().port));`;

async function start() {
  const { code } = blocks.find(({ file }) => file === 'chat-server');
  project.write({ 'chat-server.js': transformSync(code, { loader: 'ts' }).code, 'main.js': MAIN });
  const server = startNode(['--max-old-space-size=256', join(project.path, 'main.js')]);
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
  'results that it does not read': many(150, (id) => frame(['call', id, 'export', ['']])),
};

it('goes on serving a good client beside 200 that misbehave', { timeout: 120_000 }, async () => {
  const { open, link, child } = await start();
  const ada = await link('ada');
  const kinds = Object.entries(MISBEHAVIOURS);
  const strangers = await Promise.all(many(200, () => open({}, { autoPong: false })));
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
