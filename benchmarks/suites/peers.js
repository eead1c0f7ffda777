import { framesOf, LOADS, MESSAGES, sideFor } from '../support/peer-messages.js';

const BYTES = 100_000;
const SIZES = [1, 3000];

/** The nanoseconds a byte, at the best of a few tries. */
async function timeOf(kind, load) {
  const library = { ...(await import('callwire')), ...(await import('callwire/remote')) };
  const frames = framesOf(kind, load, BYTES);
  let best = Infinity;
  for (let tries = 0; tries < 5; tries++) {
    const { link, receive } = sideFor(library, kind, frames.length);
    const startedAt = performance.now();
    frames.forEach(receive);
    await new Promise(setImmediate);
    best = Math.min(best, performance.now() - startedAt);
    link.dispose();
  }
  return (best * 1e6) / frames.reduce((sum, { length }) => sum + length, 0);
}

async function worstOf(kind) {
  let worst = 0;
  for (const load of Object.values(LOADS)) {
    for (const parts of SIZES) worst = Math.max(worst, await timeOf(kind, load(parts)));
  }
  return worst;
}

const ordinary = () => ({ count: () => timeOf(MESSAGES['A call that runs'], LOADS.numbers(1)) });

export default {
  unit: 'ns a byte',
  rows: Object.fromEntries(
    Object.entries(MESSAGES).map(([name, kind]) => [
      name,
      { 'worst load': () => ({ count: () => worstOf(kind) }), 'ordinary calls': ordinary },
    ]),
  ),
  ratios: { 'worst ÷ ordinary': (row) => row['worst load'] / row['ordinary calls'] },
};
