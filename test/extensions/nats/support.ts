import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connect } from '@nats-io/transport-node';
import { afterAll, beforeAll, expect, onTestFinished, vi } from 'vitest';
import { startBroker } from '../../../examples/fleet/broker';
import { CommandMap } from '../../../src';
import { connectNats, serveNats } from '../../../src/extensions/nats';
import { pages } from '../../harness/docs';

export { never } from '../remote/pair';
export { rejection } from '../../harness/helpers';

/** A broker for the tests around this call. */
export function sharedBroker(args = () => []) {
  const broker = {};
  beforeAll(async () => void Object.assign(broker, await startBroker(args())));
  afterAll(() => broker.stop?.());
  return broker;
}

/** A broker for one test. */
export async function ownBroker(args, port) {
  const broker = await startBroker(args, port);
  onTestFinished(broker.stop);
  return broker;
}

/** A broker for one test. `configure` gets a folder of its own, and gives the settings, as text or as an object. */
export async function configured(configure, args = []) {
  const folder = mkdtempSync(join(tmpdir(), 'callwire-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const file = join(folder, 'broker.conf');
  const write = (settings) =>
    writeFileSync(
      file,
      typeof settings === 'string' ? settings : JSON.stringify(settings, null, 1),
    );
  write(typeof configure === 'function' ? configure(folder) : configure);
  const broker = await ownBroker(['-c', file, ...args]);
  return { ...broker, reconfigure: (settings) => (write(settings), broker.signal('SIGHUP')) };
}

/** One of the docs' set-ups, in which each user's password is its name. */
export function documented(name) {
  const { text } = pages.find(({ page }) => page === 'docs/nats-brokers.md');
  const [settings] = text.slice(text.indexOf(`# ${name}\n`)).split('```');
  return settings.replace(/\$(\w+)_PASSWORD/g, (_, user) => user.toLowerCase());
}

export const as = (user, more) => ({ login: { user, pass: user, ...more } });

export const FOR_EVER = { timeout: Infinity };

/** Gives a function that reads how the promise has settled so far. */
export function watch(promise) {
  let outcome = 'pending';
  promise.then(
    (value) => (outcome = value),
    (error) => (outcome = error.name),
  );
  return () => outcome;
}

export const RECONNECT = { reconnectTimeWait: 50, reconnectJitter: 10, maxReconnectAttempts: -1 };

/** A connection for one test. */
export async function open({ url }, options = {}) {
  const connection = await connect({ servers: url, ...RECONNECT, ...options });
  onTestFinished(() => connection.close());
  return connection;
}

let names = 0;

export const newName = () => `service${++names}`;

/** A server in this process, on a connection of its own. `handlers` become its commands. */
export async function server(broker, name, handlers, { login, ...options } = {}) {
  const [connection, errors] = [await open(broker, login), []];
  const commands = handlers instanceof CommandMap ? handlers : handlers && new CommandMap(handlers);
  const onError = (error) => errors.push(error);
  const service = await serveNats(connection, name, { commands, onError, ...options });
  onTestFinished(service.dispose);
  return { service, connection, errors };
}

export async function client(broker, name, { login, ...options } = {}) {
  const [connection, errors] = [await open(broker, login), []];
  const link = connectNats(connection, name, {
    onError: (error) => errors.push(error),
    ...options,
  });
  onTestFinished(link.dispose);
  return { link, connection, errors };
}

/** One server and one link. */
export async function pair(broker, handlers, offered = {}, own = {}) {
  const name = newName();
  const far = await server(broker, name, handlers, offered);
  return { ...(await client(broker, name, own)), name, far, service: far.service };
}

/** Forks one of the programs here, and resolves once it says that it is ready. */
export async function launch(file, settings, execArgv = []) {
  const child = fork(new URL(file, import.meta.url), [JSON.stringify(settings)], { execArgv });
  const ended = once(child, 'exit');
  const kill = () => (child.kill('SIGKILL'), ended);
  onTestFinished(kill);
  await Promise.race([
    once(child, 'message'),
    ended.then(() => expect.fail(`${file} has exited.`)),
  ]);
  return { child, kill, ended };
}

export const until = (test) => vi.waitUntil(test, { timeout: 20_000, interval: 5 });

/** A promise with its `open`, which resolves it. */
export function gate() {
  let open;
  return Object.assign(new Promise((resolve) => (open = resolve)), { open });
}

/** Collects the messages on a subject, parsed. */
export async function overhear(connection, subject) {
  const heard = [];
  connection.subscribe(subject, { callback: (_, message) => void heard.push(message.json()) });
  await connection.flush();
  return heard;
}

/** Gives a function that lets seconds pass, with time after each for the connections to talk. */
export function fakeClock(...connections) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  return async (seconds) => {
    for (let second = 0; second <= seconds; second++) {
      if (second > 0) vi.advanceTimersByTime(1000);
      const live = connections.filter((each) => !each.isClosed());
      for (const connection of [...live, ...live, ...live]) await connection.flush();
    }
  };
}

/** Ends a connection as a crash would: nothing more is sent. */
export async function crash(connection) {
  await connection.flush();
  connection.publish = () => {};
  await connection.close();
}
