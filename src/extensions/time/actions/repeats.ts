import { checkCount } from '../../../support/arguments/checks.js';
import { tolerance } from '../tolerance.js';
import { type Action, around, checkEnds, irreversible, recipeOf } from './action.js';
import type { Cue } from './cue.js';
import { withoutPresence } from './needs.js';

// A tick replays this many cycles of a `forever`, or `maxCatchUp` if that is more.
const CATCH_UP_CYCLES = 2000;

// In milliseconds. Shorter cycles could not be told apart.
const SHORTEST_CYCLE = 0.001;

/**
 * Runs an action `times` times in all.
 *
 * @example
 * ```ts
 * repeat(by(100, { rotation: 90 }), 4);
 * ```
 */
export function repeat<Target>(cycle: Action<Target>, times: number): Action<Target> {
  checkEnds('repeat', cycle);
  checkCount('times', times);
  return around(cycle, {
    duration: cycle.duration * times,
    ...(times === 0 && { needs: withoutPresence(recipeOf(cycle).needs) }),
    *plan(start, placement) {
      const period = cycle.duration * placement.scale;
      for (let done = 0; done < times; done++) {
        yield { actions: [cycle], start: start + done * period, placement };
      }
    },
    reversed: ([reversed]) => repeat(reversed as Action<Target>, times),
  });
}

/**
 * Repeats an action, which must take time, until its run is stopped.
 *
 * @example
 * ```ts
 * forever(by(1000, { rotation: 360 }));
 * ```
 */
export function forever<Target>(cycle: Action<Target>): Action<Target> {
  checkEnds('forever', cycle);
  checkProgress(0, cycle.duration);
  return around(cycle, {
    duration: Infinity,
    parts: [],
    *plan(start, placement) {
      const { player, scale } = placement;
      const period = cycle.duration * scale;
      for (let done = 0; ;) {
        const next = start + done * period;
        checkProgress(next, period);
        const kept = Math.max(CATCH_UP_CYCLES, player.host.maxCatchUp);
        const excess = Math.floor((player.horizon - next) / period) - kept;
        if (excess > 0) {
          const gap = new Gap(next, period, excess);
          yield gap;
          done += gap.cycles;
        } else {
          yield { actions: [cycle], start: next, placement };
          done++;
        }
      }
    },
    reversed: irreversible('forever', 'Reverse the action inside it.'),
  });
}

/** The cycles that a long tick drops. They are whole, so the phase stays true. */
class Gap implements Cue {
  cycles: number;
  readonly #start: number;
  readonly #period: number;

  constructor(start: number, period: number, cycles: number) {
    this.#start = start;
    this.#period = period;
    this.cycles = cycles;
  }

  get time(): number {
    return this.#start + this.cycles * this.#period;
  }

  perform(): void {}

  /** Only the cycles that the run has really passed stay dropped. */
  hasten(time: number): void {
    const passed = Math.floor((time + tolerance(time) - this.#start) / this.#period);
    this.cycles = Math.max(0, Math.min(this.cycles, passed));
  }
}

function checkProgress(start: number, period: number): void {
  if (period < SHORTEST_CYCLE || start + period === start) {
    throw new RangeError(
      `forever needs an action that takes time, and ${period} ms is too little.`,
    );
  }
}
