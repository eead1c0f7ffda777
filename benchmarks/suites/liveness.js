import { startBroker } from '../support/broker.js';

const SECONDS = 10;

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const many = (count, make) => Promise.all(Array.from({ length: count }, make));

/** Each link and each server has a connection of its own. */
async function startAll(linkCount, serverCount) {
  const { connect } = await import('@nats-io/transport-node');
  const { CommandMap } = await import('callwire');
  const { connectNats, serveNats } = await import('callwire/nats');
  const [{ url }, connections] = [await startBroker(), []];
  async function open() {
    const connection = await connect({ servers: url });
    connections.push(connection);
    return connection;
  }
  const commands = new CommandMap({ hang: () => new Promise(() => {}) });
  await many(serverCount, async () => serveNats(await open(), 'bench', { commands }));
  const links = await many(linkCount, async () => connectNats(await open(), 'bench'));
  await Promise.all(links.map((link) => link.ready));
  await sleep(500);
  return { links, connections };
}

const traffic = (linkCount, serverCount) => async () => {
  const { links, connections } = await startAll(linkCount, serverCount);
  const messages = () =>
    connections
      .map((each) => each.stats())
      .reduce((sum, { inMsgs, outMsgs }) => sum + inMsgs + outMsgs, 0);
  return {
    async count() {
      const before = messages();
      for (const link of links) link.call('hang', [], { timeout: Infinity });
      await sleep(1000 * SECONDS);
      return (messages() - before) / SECONDS / linkCount;
    },
  };
};

const row = (links) => ({ '8 servers': traffic(links, 8), '40 servers': traffic(links, 40) });

export default {
  unit: 'sends and receipts a second, at either end, for each link that waits for a call',
  rows: { '10 links': row(10), '100 links': row(100) },
};
