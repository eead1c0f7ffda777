import { startBroker } from '../support/broker.js';
import { expectEqual } from '../support/listeners.js';

const IN_FLIGHT = 1000;

const byRequest = (connection) => async (subject, text) =>
  (await connection.request(subject, text, { timeout: 30_000 })).json();

// Each gives a function that calls the service, and has `onTick` hear its events.
const clients = {
  async callwire(connection, onTick) {
    const link = (await import('callwire/nats')).connectNats(connection, 'bench');
    link.events.on('tick', onTick);
    return (name, ...args) => link.execute(name, ...args);
  },
  request: byHand(byRequest),
  flushed: byHand(byRequest),
  'own inbox': byHand((connection) => {
    const waiting = new Map();
    let lastId = 0;
    connection.subscribe('inbox.*', {
      callback(_, reply) {
        waiting.get(reply.subject)(reply.json());
        waiting.delete(reply.subject);
      },
    });
    return (subject, text) =>
      new Promise((resolve) => {
        const reply = `inbox.${++lastId}`;
        waiting.set(reply, resolve);
        connection.publish(subject, text, { reply });
      });
  }),
};

function byHand(makeAsk) {
  return (connection, onTick) => {
    connection.subscribe('bench.event.tick', { callback: (_, event) => onTick(...event.json()) });
    const ask = makeAsk(connection);
    return (name, ...args) => ask(`bench.call.${name}`, JSON.stringify(args));
  };
}

/** Starts a broker and the servers of `subject`, which end with this process, and connects to them. */
async function startFleet(subject, servers) {
  const { fork } = await import('node:child_process');
  const { once } = await import('node:events');
  const { url } = await startBroker();
  const program = new URL('../support/nats-server-side.js', import.meta.url);
  const start = () => once(fork(program, [subject, url], { execArgv: [] }), 'message');
  await Promise.all(Array.from({ length: servers }, start));
  return (await import('@nats-io/transport-node')).connect({ servers: url });
}

/** `work` gets the function that calls, and one to give each of its `operations` results to. */
const cell = (subject, servers, operations, work) => async () => {
  let total = 0;
  const tally = (value) => void (total += value);
  const call = await clients[subject](await startFleet(subject, servers), tally);
  return {
    operations,
    warmUpMs: 1000,
    run: () => work(call, tally),
    check: (runs) => expectEqual(total, 3 * runs * operations),
  };
};

const row = (operations, work, subjects = ['callwire', 'request', 'own inbox']) =>
  Object.fromEntries(subjects.map((subject) => [subject, cell(subject, 1, operations, work)]));

const inFlight = (start) => async (call, tally) => {
  (await Promise.all(Array.from({ length: IN_FLIGHT }, (_, id) => start(call, id)))).forEach(tally);
};

export const nats = {
  unit: 'ns a call or an event',
  rows: {
    'Numbers, 1,000 in flight': row(
      IN_FLIGHT,
      inFlight((call) => call('add', 1, 2)),
    ),
    'A small object, 1,000 in flight': row(
      IN_FLIGHT,
      inFlight((call, id) => call('area', { id, label: 'box', width: 1, height: 3 })),
    ),
    'One at a time': row(50, async (call, tally) => {
      for (let index = 0; index < 50; index++) tally(await call('add', 1, 2));
    }),
    'Events, from a handler': row(1000, (call) => call('burst', 1000), [
      'callwire',
      'request',
      'flushed',
    ]),
  },
  ratios: { 'request ÷ callwire': (row) => row.request / row.callwire },
};

const waiting = inFlight((call) => call('wait', 20));

export const fleet = {
  unit: 'ns a call',
  rows: {
    'Handlers that wait 20 ms, 8 at a time': {
      'one server': cell('callwire', 1, IN_FLIGHT, waiting),
      'four servers': cell('callwire', 4, IN_FLIGHT, waiting),
    },
  },
  ratios: { 'one ÷ four': (row) => row['one server'] / row['four servers'] },
};
