// What each message makes a side hold, against its bytes. docs/remote.md states these factors.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { framesOf, LOADS } from '../../../benchmarks/support/peer-messages';
import { heapUsed } from '../../harness/helpers';

const FACTOR = 40;
const BYTES = 200_000;
// What a kept call takes besides its load, and what the measure can be out by.
const [BYTES_A_KEPT_CALL, NOISE] = [1500, 100_000];

const loads = fc.tuple(fc.constantFrom(...Object.keys(LOADS)), fc.constantFrom(1, 10, 300, 3000));
const examples = Object.keys(LOADS).map((name) => [[name, 3000]]);

async function heldAfter(side) {
  const before = heapUsed();
  await side.deliver();
  // The engine keeps the last text that any regular expression matched, which may be a whole message.
  /./.test('.');
  const held = heapUsed() - before;
  await side.close();
  return held;
}

/**
 * Adds a test for each kind of message. `open` gives a side that is ready for some frames of a kind.
 * `inTransit` is what its transport may hold for a while, for each frame.
 */
export function weighEach(messages, open, inTransit = 0) {
  it.each(Object.entries(messages))('%s leaves no more behind than it may', (_, kind) =>
    fc.assert(
      fc.asyncProperty(loads, async ([load, parts]) => {
        const frames = framesOf(kind, LOADS[load](parts), BYTES);
        const bytes = frames.reduce((sum, { length }) => sum + length, 0);
        const allowed =
          (kind.holds && FACTOR * bytes) ||
          (kind.holdsOne && FACTOR * frames[0].length) ||
          (kind.holdsNoLoad && Math.min(BYTES_A_KEPT_CALL * frames.length, FACTOR * bytes)) ||
          0;
        const limit = allowed + inTransit * frames.length + NOISE;
        // Code that the engine compiles meanwhile is on the heap too, but only the first time.
        let held = Infinity;
        for (let tries = 0; tries < 4 && held >= limit; tries++)
          held = await heldAfter(await open(kind, frames));
        expect(held).toBeLessThan(limit);
      }),
      { examples, numRuns: examples.length + 3, endOnFailure: true },
    ),
  );
}
