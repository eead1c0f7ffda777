import { median } from './measure.js';

// A round ends after this many turns each, or after fewer if its workloads are slow.
const TURNS = 60;
const MIN_TURNS = 5;
const ROUND_MS = 4000;

/**
 * One figure for each subject of a row. A shared machine can be slow for seconds at a time, so all
 * the subjects stay alive and take short turns, and each process counts with its best one. The
 * median over several rounds of new processes evens out the luck of the compiler.
 */
export async function measureRow(open, subjects, rounds) {
  const results = [];
  while (results.length < rounds) results.push(await measureRound(open, subjects));
  // One round may be slower than another for all its subjects, so each counts by its share of the round.
  const totals = results.map((round) => round.reduce((sum, figure) => sum + figure));
  const shareOf = (at) => median(results.map((round, index) => round[at] / (totals[index] || 1)));
  return Object.fromEntries(subjects.map((subject, at) => [subject, shareOf(at) * median(totals)]));
}

async function measureRound(open, subjects) {
  const cells = [];
  try {
    for (const subject of subjects) {
      cells.push(await open(subject));
      await cells.at(-1).call('warm');
    }
    const best = cells.map(() => Infinity);
    const end = performance.now() + ROUND_MS;
    for (let turn = 0; turn < MIN_TURNS || (turn < TURNS && performance.now() < end); turn++) {
      for (const [at, cell] of cells.entries()) {
        best[at] = Math.min(best[at], await cell.call('sample'));
      }
    }
    for (const cell of cells) await cell.call('check');
    return best;
  } finally {
    await Promise.all(cells.map((cell) => cell.close()));
  }
}
