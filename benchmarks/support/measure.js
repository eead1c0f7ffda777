// A meter is one workload in one process. `warm` is called once, `sample` at each of the process's
// turns, and `check` at the end. This file runs in browsers too.

const WARM_UP_MS = 300;
const SLICE_MS = 3;

/** Nanoseconds an operation, over a slice of a few milliseconds. */
function timeMeter({ operations, run, check, warmUpMs = WARM_UP_MS }) {
  let runs = 0;
  async function runFor(ms) {
    const [start, before] = [performance.now(), runs];
    let elapsed;
    do {
      const pending = run();
      if (pending instanceof Promise) await pending;
      runs++;
    } while ((elapsed = performance.now() - start) < ms);
    return (elapsed * 1e6) / ((runs - before) * operations);
  }
  return {
    async warm() {
      const end = performance.now() + warmUpMs;
      while (performance.now() < end) await runFor(SLICE_MS);
    },
    sample: () => runFor(SLICE_MS),
    check: () => check(runs),
  };
}

/** Heap bytes an operation that stay after a full collection. Needs `--expose-gc`. */
function weightMeter({ operations, retain }) {
  const used = () => (globalThis.gc(), globalThis.gc(), process.memoryUsage().heapUsed);
  let bytes;
  return {
    async warm() {
      const before = used();
      globalThis.retained = await retain();
      bytes = (used() - before) / operations;
    },
    sample: () => bytes,
    check() {},
  };
}

/** Heap bytes an operation that a warm run allocates. Needs `--expose-gc`. */
function garbageMeter(workload) {
  const timed = timeMeter(workload);
  let bytes;
  return {
    async warm() {
      await timed.warm();
      await timed.check();
      // A collection during a run makes its figure too low, so the median of several is taken.
      const samples = Array.from({ length: 9 }, () => {
        globalThis.gc({ type: 'minor' });
        const before = process.memoryUsage().heapUsed;
        workload.run();
        return (process.memoryUsage().heapUsed - before) / workload.operations;
      });
      bytes = median(samples);
    },
    sample: () => bytes,
    check() {},
  };
}

/** A figure that the workload counts for itself. */
function countMeter({ count }) {
  let figure;
  return { warm: async () => void (figure = await count()), sample: () => figure, check() {} };
}

export function meterFor(workload) {
  if (workload.count) return countMeter(workload);
  if (workload.retain) return weightMeter(workload);
  return workload.allocation ? garbageMeter(workload) : timeMeter(workload);
}

export function median(figures) {
  const sorted = figures.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
