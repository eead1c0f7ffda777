// The model of time. An action unfolds into cues: moments at which a tween begins or ends, or a
// callback runs. Their times and order follow from the action alone. A run visits every cue at its
// own moment, and between cues only moves its tweens. So the way that time is cut into ticks cannot
// change what happens.
import type { FrameTime } from '../frame-time.js';
import type { Tween } from './tween.js';
import { type Warp, whenReached } from './warp.js';

/** What a run needs of its scheduler. */
export interface Host {
  readonly maxCatchUp: number;
  /** The time that is passing, if it is started. */
  frameTime(): FrameTime | undefined;
  /** Sends the rejection of a callback's promise to `onError`. */
  watch(result: unknown): void;
}

/** A run, as its cues know it. */
export interface Playback {
  readonly target: unknown;
  readonly host: Host;
  /** Where the tick under way takes it. */
  readonly horizon: number;
  /** Whether it has been stopped, or has ended. A setter of the target's may do that. */
  readonly isOver: boolean;
  begin(tween: Tween): void;
  end(tween: Tween): void;
}

export interface Cue {
  /** Milliseconds from the start of the run. */
  readonly time: number;
  /** The only properties that it reads or writes. Without this it may look at anything. */
  readonly reach?: Reach | undefined;
  perform(player: Playback): void;
  /** For a cue that was put off because the run was to get far: the run has stopped at `time`. */
  hasten?(time: number): void;
}

/** Some properties of what an action works on. */
export interface Reach {
  readonly placement: Placement;
  readonly keys: readonly string[];
}

/** What the actions around an action do to its time and its target. */
export interface Placement {
  /** Multiplies every duration. */
  readonly scale: number;
  /** The innermost of the easings in force. */
  readonly warp: Warp | undefined;
  /** The run, for an action that has to know how far behind it is. */
  readonly player: Playback;
  /** What the innermost `targeted` has picked, from the moment that it is reached. */
  readonly picked?: { readonly target: unknown };
}

/** What an action works on. Ask from within a cue. */
export function targetOf({ picked, player }: Placement): unknown {
  return (picked ?? player).target;
}

export function cue(
  time: number,
  placement: Placement,
  perform: Cue['perform'],
  keys?: readonly string[],
): Cue {
  return { time: whenReached(placement.warp, time), reach: keys && { placement, keys }, perform };
}
