// What each message makes a side hold, against its bytes. docs/remote.md states these factors.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { framesOf, LOADS, MESSAGES, sideFor } from '../../../benchmarks/support/peer-messages';
import { CommandMap, EventDispatcher } from '../../../src';
import { connect } from '../../../src/extensions/remote';
import { heapUsed } from '../../harness/helpers';
import { turn } from './pair';

const FACTOR = 40;
const BYTES = 200_000;
// What a kept call takes besides its load, and what the measure can be out by.
const [BYTES_A_KEPT_CALL, NOISE] = [1000, 100_000];

const loads = fc.tuple(fc.constantFrom(...Object.keys(LOADS)), fc.constantFrom(1, 10, 300, 3000));
const examples = Object.keys(LOADS).map((name) => [[name, 3000]]);

async function heldAfter(kind, frames) {
  const { link, receive } = sideFor({ CommandMap, connect, EventDispatcher }, kind, frames.length);
  const before = heapUsed();
  frames.forEach(receive);
  await turn();
  const held = heapUsed() - before;
  link.dispose();
  return held;
}

it.each(Object.entries(MESSAGES))('%s leaves no more behind than it may', (_, kind) =>
  fc.assert(
    fc.asyncProperty(loads, async ([load, parts]) => {
      const frames = framesOf(kind, LOADS[load](parts), BYTES);
      const bytes = frames.reduce((sum, { length }) => sum + length, 0);
      const allowed =
        (kind.holds && FACTOR * bytes) ||
        (kind.holdsOne && FACTOR * frames[0].length) ||
        (kind.holdsNoLoad && Math.min(BYTES_A_KEPT_CALL * frames.length, FACTOR * bytes)) ||
        0;
      // Code that the engine compiles meanwhile is on the heap too, but only the first time.
      let held = Infinity;
      for (let tries = 0; tries < 4 && held >= allowed + NOISE; tries++)
        held = await heldAfter(kind, frames);
      expect(held).toBeLessThan(allowed + NOISE);
    }),
    { examples, numRuns: examples.length + 3, endOnFailure: true },
  ),
);
