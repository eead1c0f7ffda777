import { checkCount } from '../../arguments/checks';
import { type Action, action, checkEnds, irreversible } from './action';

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
  return action({
    ...cycle,
    duration: cycle.duration * times,
    *cues(start, placement) {
      const period = cycle.duration * placement.scale;
      for (let done = 0; done < times; done++) yield* cycle.cues(start + done * period, placement);
    },
    reversed: () => repeat(cycle.reversed() as Action<Target>, times),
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
  return action({
    ...cycle,
    duration: Infinity,
    *cues(start, placement) {
      const { player, scale } = placement;
      const period = cycle.duration * scale;
      const kept = Math.max(CATCH_UP_CYCLES, player.host.maxCatchUp);
      for (; ; start += period) {
        // Whole cycles are dropped, so the phase stays true.
        const backlog = Math.floor((player.horizon - start) / period);
        if (backlog > kept) start += (backlog - kept) * period;
        checkProgress(start, period);
        yield* cycle.cues(start, placement);
      }
    },
    reversed: irreversible('forever', 'Reverse the action inside it.'),
  });
}

function checkProgress(start: number, period: number): void {
  if (period < SHORTEST_CYCLE || start + period === start) {
    throw new RangeError(
      `forever needs an action that takes time, and ${period} ms is too little.`,
    );
  }
}
