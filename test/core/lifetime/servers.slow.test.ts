// The servers of docs/shutdown.md, under SIGTERM, with clients that keep their connections alive.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { Agent, createServer, get } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { transformSync } from 'esbuild';
import { describe, expect, it, onTestFinished } from 'vitest';
import { endKeepAlive } from '../../../examples/service/keep-alive';
import { Scope } from '../../../src';
import { blocks, marked } from '../../harness/docs';
import { consumerProject, root, startNode } from '../../harness/project';

const project = consumerProject('fastify', 'tsyringe', 'reflect-metadata');
const helper = blocks.find(({ file }) => file === 'keep-alive').code;
const toJs = (code) => transformSync(code, { loader: 'ts', target: 'es2022' }).code;

async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

function clientOf(port) {
  const agent = new Agent({ keepAlive: true });
  onTestFinished(() => agent.destroy());
  return async (path) => (await once(get({ host: '127.0.0.1', port, path, agent }), 'response'))[0];
}

it('shows the helper that the example uses', () => {
  const source = readFileSync(join(root, 'examples/service/keep-alive.ts'), 'utf8');
  expect(helper).toBe(`// keep-alive.ts\n${source}`);
});

describe.each(marked('server'))('$file', ({ code }) => {
  async function start() {
    const reserved = createServer();
    const port = await listening(reserved);
    await once(reserved.close(), 'close');
    project.write({ 'keep-alive.js': toJs(helper), 'server.js': toJs(code) });
    const server = startNode([join(project.path, 'server.js')], { env: { PORT: port } });
    await server.printed(/listening/);
    return { ...server, port };
  }

  // A connection that stayed open would bring the timeout, and with it an error and status 1.
  it('ends with the last response, whatever its idle and silent connections do', async () => {
    const { child, printed, ended, port } = await start();
    await text(await clientOf(port)('/idle'));
    const silent = connect(port, '127.0.0.1').resume();
    await once(silent, 'connect');
    const inFlight = clientOf(port)('/last');
    await printed(/last/);
    child.kill('SIGTERM');
    expect(await text(await inFlight)).toBe('done');
    expect(await ended).toEqual({
      status: 0,
      stderr: '',
      stdout: 'listening\nserving /idle\nserving /last\ndatabase closed\n',
    });
  });

  it('answers all that it takes from a busy client, and nothing after the database has closed', async () => {
    const { child, printed, ended, port } = await start();
    const request = clientOf(port);
    let answers = 0;
    const busy = (async () => {
      while ((await text(await request(`/${answers}`))) === 'done') answers++;
    })().catch(() => {});
    await printed(/serving \/2/);
    child.kill('SIGTERM');
    const [{ stdout, ...end }] = await Promise.all([ended, busy]);
    expect(end).toEqual({ status: 0, stderr: '' });
    expect(stdout.match(/serving/g)).toHaveLength(answers);
    expect(stdout).toMatch(/database closed\n$/);
  });
});

it('lets a response that has begun finish', async () => {
  const [app, server] = [new Scope(), createServer((_, response) => response.write('a'))];
  server.keepAliveTimeout = 0;
  app.add(server);
  app.add(endKeepAlive(server));
  const served = once(server, 'request');
  const response = await clientOf(await listening(server))('/');
  const stopping = app.disposeAsync();
  (await served)[1].end('b');
  expect(await Promise.all([text(response), stopping])).toEqual(['ab', undefined]);
});
