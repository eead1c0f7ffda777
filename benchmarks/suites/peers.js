import { startBroker } from '../support/broker.js';
import { NATS_MESSAGES, natsSideFor } from '../support/nats-messages.js';
import { framesOf, LOADS, MESSAGES, sideFor } from '../support/peer-messages.js';

const BYTES = 100_000;
const SIZES = [1, 3000];

/** The nanoseconds a byte, at the best of a few tries. */
async function timeOf(open, kind, load) {
  const frames = framesOf(kind, load, BYTES);
  let best = Infinity;
  for (let tries = 0; tries < 5; tries++) {
    const side = await open(kind, frames);
    const startedAt = performance.now();
    await side.deliver();
    best = Math.min(best, performance.now() - startedAt);
    await side.close();
  }
  return (best * 1e6) / frames.reduce((sum, { length }) => sum + length, 0);
}

async function worstOf(open, kind) {
  let worst = 0;
  for (const load of Object.values(LOADS)) {
    for (const parts of SIZES) worst = Math.max(worst, await timeOf(open, kind, load(parts)));
  }
  return worst;
}

/** `prepare` gives the function that opens a side. */
function suiteOf(messages, prepare) {
  const meter = (measure) => async () => {
    const open = await prepare();
    return { count: () => measure(open) };
  };
  const ordinary = meter((open) => timeOf(open, messages['A call that runs'], LOADS.numbers(1)));
  return {
    unit: 'ns a byte',
    rows: Object.fromEntries(
      Object.entries(messages).map(([name, kind]) => [
        name,
        { 'worst load': meter((open) => worstOf(open, kind)), 'ordinary calls': ordinary },
      ]),
    ),
    ratios: { 'worst ÷ ordinary': (row) => row['worst load'] / row['ordinary calls'] },
  };
}

export const peers = suiteOf(MESSAGES, async () => {
  const library = { ...(await import('callwire')), ...(await import('callwire/remote')) };
  return (kind, frames) => sideFor(library, kind, frames);
});

/** Its times hold the work of the NATS client and of the broker too. */
export const natsPeers = suiteOf(NATS_MESSAGES, async () => {
  const library = { ...(await import('callwire')), ...(await import('callwire/nats')) };
  const { connect } = await import('@nats-io/transport-node');
  const { url: servers } = await startBroker();
  const connections = [await connect({ servers }), await connect({ servers })];
  return (kind, frames) => natsSideFor(library, connections, kind, frames);
});
