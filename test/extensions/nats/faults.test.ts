import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../harness/project';
import { client, launch, newName, open, ownBroker, RECONNECT, until } from './support';

const CALLS = 10_000;
const logs = scratchFolder();

/** Servers at `homes`, and a link at each of `callers`. A link waits for ever, so it must see each fault. */
async function fleet(homes, callers) {
  const name = newName();
  const log = join(logs.path, name);
  const start = ({ url }) => launch('numbered-side.js', { name, log, servers: url, ...RECONNECT });
  const servers = await Promise.all(homes.map(start));
  const clients = await Promise.all(callers.map((at) => client(at, name, { timeout: Infinity })));
  const links = clients.map(({ link }) => link);
  const answers = (link) => link.execute('work', 0).catch(() => false);
  // In a cluster, word of a server takes a moment to spread.
  const isServed = () => Promise.all(links.map((link) => until(() => answers(link))));
  await isServed();

  /** Makes the numbered calls, with `fault` among them, and checks what must hold whatever fails. */
  async function load(fault) {
    const outcomes = new Map();
    let [next, faulting, isOver] = [0, undefined, false];
    async function lane(link) {
      while (next < CALLS) {
        if (next === 2000) faulting = fault().finally(() => (isOver = true));
        // The rest are spread out, so that the whole of the fault is under load.
        if (next > 5000 && !isOver) await sleep(200);
        if (next > 9000) await faulting;
        if (next === CALLS) return;
        const number = next++;
        const outcome = await link.execute('run', number).catch((error) => error);
        outcomes.set(number, outcome);
        if (outcome instanceof Error) await sleep(50);
      }
    }
    await Promise.all(links.flatMap((link) => Array.from({ length: 100 }, () => lane(link))));
    await faulting;
    await isServed();

    const lines = readFileSync(log, 'utf8').trim().split('\n').map(Number);
    const ran = new Set(lines);
    expect(ran.size, 'none runs twice').toBe(lines.length);
    expect(outcomes.size).toBe(CALLS);
    const failures = { OutcomeUnknownError: 0, UnreachableError: 0 };
    for (const [number, outcome] of outcomes) {
      if (!(outcome instanceof Error)) expect([outcome, ran.has(number)]).toEqual([number, true]);
      else expect(failures[outcome.name]++, outcome.message).not.toBeNaN();
      if (outcome.name === 'UnreachableError') expect(ran.has(number)).toBe(false);
    }
    expect(clients.flatMap(({ errors }) => errors)).toEqual([]);
    return failures;
  }

  return { servers, links, start, load };
}

async function cluster() {
  const args = ['--cluster_name', 'test', '--cluster', 'nats://127.0.0.1:-1'];
  const first = await ownBroker(args);
  const brokers = [first];
  while (brokers.length < 3)
    brokers.push(await ownBroker([...args, '--routes', brokers.map(({ route }) => route).join()]));
  for (const broker of brokers) {
    const connection = await open(broker);
    await until(() => connection.info.connect_urls?.length === 3);
  }
  return brokers;
}

const rollOver = async ({ servers, start }, homes) => {
  for (const [index, { child, ended }] of servers.entries()) {
    await start(homes[index]);
    child.kill('SIGTERM');
    expect(await ended).toEqual([0, null]);
  }
};

it('fails only the calls of a server that is killed', async () => {
  const broker = await ownBroker();
  const { servers, load } = await fleet([broker, broker, broker], [broker, broker]);
  const failures = await load(servers[0].kill);
  expect(failures.UnreachableError).toBe(0);
  expect(failures.OutcomeUnknownError).toBeGreaterThan(0);
  // Each of the 200 lanes has one call under way.
  expect(failures.OutcomeUnknownError).toBeLessThanOrEqual(200);
});

it('resumes after the broker is restarted', async () => {
  const broker = await ownBroker();
  const { links, load } = await fleet([broker, broker], [broker, broker]);
  let interruptions = 0;
  for (const link of links) link.interrupted.on(() => interruptions++);
  const failures = await load(async () => {
    await broker.stop();
    await sleep(300);
    await ownBroker([], broker.port);
    await Promise.all(links.map((link) => link.ready));
  });
  expect(failures.OutcomeUnknownError).toBeGreaterThan(0);
  expect(failures.UnreachableError).toBeGreaterThan(0);
  expect(interruptions).toBe(2);
});

it('resumes after one broker of three is killed', async () => {
  const brokers = await cluster();
  // A broker prefers its own servers, so the second link's calls go to the others'.
  const { load } = await fleet([brokers[0], brokers[2]], [brokers[0], brokers[1]]);
  expect((await load(brokers[0].stop)).OutcomeUnknownError).toBeGreaterThan(0);
});

it('fails no call in a rolling restart', async () => {
  const broker = await ownBroker();
  const homes = [broker, broker, broker];
  const all = await fleet(homes, [broker, broker]);
  const failures = await all.load(() => rollOver(all, homes));
  expect(failures).toEqual({ OutcomeUnknownError: 0, UnreachableError: 0 });
});

it('loses at most what was crossing between brokers, in a rolling restart of a cluster', async () => {
  const brokers = await cluster();
  const homes = [brokers[0], brokers[2]];
  const all = await fleet(homes, [brokers[0], brokers[1]]);
  const failures = await all.load(() => rollOver(all, homes));
  expect(failures.UnreachableError).toBe(0);
  // It is nearly always none. A server that did not drain would lose about a hundred.
  expect(failures.OutcomeUnknownError).toBeLessThan(20);
});
