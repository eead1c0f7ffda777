// The model of time. An action unfolds into cues: moments at which a tween begins or ends, or a
// callback runs. Their times and order follow from the action alone. A run visits every cue at its
// own moment, and between cues only moves its tweens. So the way that time is cut into ticks cannot
// change what happens.
import type { AnyAction } from './action';
import type { Player } from './player';
import { type Warp, whenReached } from './warp';

export interface Cue {
  /** Milliseconds from the start of the run. */
  readonly time: number;
  perform(player: Player): void;
  /** For a cue that was put off because the run was to get far: the run has stopped at `time`. */
  hasten?(time: number): void;
}

/** Other actions, which start together. The plan goes on when the last of them has ended. */
export interface Parts {
  readonly actions: readonly AnyAction[];
  readonly start: number;
  readonly placement: Placement;
}

export type Plan = Iterable<Cue | Parts>;

/** What the actions around an action do to its time. */
export interface Placement {
  /** Multiplies every duration. */
  readonly scale: number;
  /** The innermost of the easings in force. */
  readonly warp: Warp | undefined;
  /** The run, for an action that has to know how far behind it is. */
  readonly player: Player;
}

export function cue(time: number, { warp }: Placement, perform: Cue['perform']): Cue {
  return { time: whenReached(warp, time), perform };
}
