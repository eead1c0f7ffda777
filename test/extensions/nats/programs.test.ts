// The example and the docs' blocks, run as a user would run them.
import { truncateSync } from 'node:fs';
import { createConnection } from 'node:net';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { marked, promisedBy } from '../../harness/docs';
import { node, runExample, scratchFolder, startNode } from '../../harness/project';
import { sharedBroker, until } from './support';

const FLEET = ['--import', 'tsx', 'examples/fleet/main.ts'];
const BROKER = /3 workers serve "hasher" at nats:\/\/127\.0\.0\.1:(\d+)/;

const isListening = (port) =>
  new Promise((resolve) => {
    const socket = createConnection(Number(port), '127.0.0.1');
    socket
      .once('connect', () => (socket.destroy(), resolve(true)))
      .once('error', () => resolve(false));
  });

describe('the fleet', () => {
  const [tree, huge] = [scratchFolder(), scratchFolder()];

  // Each process inherits the output, so a run's end says that all its workers have ended too.
  it('finds what the threads find, and stops all that it started', async () => {
    const names = Array.from({ length: 60 }, (_, n) => [`${n}.txt`, String(n % 7).repeat(100_000)]);
    tree.write(Object.fromEntries(names));
    const { status, stdout, stderr } = node([...FLEET, tree.path]);
    const threads = runExample('survey/main.ts', 'duplicates', tree.path);
    const sets = (text) => text.slice(text.indexOf('\n\n'));
    expect([status, stderr, sets(stdout)]).toEqual([0, '', sets(threads.stdout)]);
    expect(stdout).toContain('Spare copies: 53 files');
    expect(await isListening(BROKER.exec(stdout)[1])).toBe(false);
  });

  it.each([
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ])('stops all that it started at %s', async (signal, status) => {
    huge.write({ a: '', b: '' });
    for (const name of ['a', 'b']) truncateSync(join(huge.path, name), 1e12);
    const { child, ended, printed } = startNode([...FLEET, huge.path]);
    const [, port] = await printed(BROKER);
    child.kill(signal);
    expect(await ended).toMatchObject({ status });
    await until(async () => !(await isListening(port)));
  });

  it('says how to install a broker that is missing', () => {
    const missing = join(tree.path, 'nats-server');
    const env = { ...process.env, NATS_SERVER: missing };
    expect(node([...FLEET, tree.path], { env })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(
        /^nats-server is not installed.*\n.*apt-get install nats-server/,
      ),
    });
  });
});

describe('the docs', () => {
  const store = scratchFolder();
  const broker = sharedBroker(() => ['--jetstream', '--store_dir', store.path]);

  it.each(marked('nats'))('$file prints what it says', ({ code }) => {
    const env = { ...process.env, NATS_URL: broker.url };
    const input = transformSync(code, { loader: 'ts' }).code;
    const { status, stdout, stderr } = node(['--input-type=module'], { env, input });
    expect([status, stderr, stdout.trim()]).toEqual([0, '', promisedBy(code)]);
  });
});
