import { tolerance } from '../tolerance.js';
import type { AnyAction } from './action.js';
import { Agenda } from './agenda.js';
import { type Cue, type Host, type Playback, targetOf } from './cue.js';
import type { Tween } from './tween.js';
import { TweenIndex } from './tween-index.js';

// Every cue finds all tweens at its own moment, since a getter may read anything. But that costs cues
// times tweens, so with more than this under way a cue finds only those within its reach.
const CROWD = 50;

/** Plays one action on one target. */
export class Player implements Playback {
  readonly target: unknown;
  host: Host;
  /** Where the tweens stand. */
  time = 0;
  /** Set while its run is paused or stopped. */
  halted = false;
  isOver = false;
  /** Where the tick under way takes it. It is set only for a tick that reaches a cue. */
  horizon = 0;
  // What the ticks so far add up to beyond `time`, which is chiefly what rounding has left out.
  #carry = 0;
  // The tweens under way are linked, with the absolute ones last.
  #first: Tween | undefined;
  #last: Tween | undefined;
  #count = 0;
  #index: TweenIndex | undefined;
  // Each moment with a cue is a stop. These are the latest, and the latest that all tweens were brought up to.
  #stop = 0;
  #fullStop = 0;
  // When the next cue is due, kept here so that a steady tick need not fetch it.
  #due = 0;
  readonly #agenda: Agenda;

  constructor(action: AnyAction, target: unknown, host: Host) {
    this.target = target;
    this.host = host;
    this.#agenda = new Agenda(action, { scale: 1, warp: undefined, player: this });
    this.#noteNextCue();
  }

  /** True from the moment that the last cue is performed. */
  get done(): boolean {
    return this.#due === Infinity;
  }

  advance(dt: number): void {
    const from = this.time;
    const step = dt + this.#carry;
    const horizon = from + step;
    if (horizon >= this.#due) {
      this.horizon = horizon;
      while (this.#due <= horizon && !this.halted) this.#perform(this.#agenda.next as Cue);
      if (this.halted) return this.#stopShort();
    }
    if (horizon > this.time) this.time = horizon;
    this.#carry = step - (this.time - from);
    this.#moveTweens();
  }

  /** Absolute tweens write last, so a `to` holds its property against a `by` at any tick size. */
  begin(tween: Tween): void {
    if (tween.isAbsolute) this.#link(this.#last, tween, undefined);
    else this.#link(undefined, tween, this.#first);
    tween.stop = this.#stop;
    this.#count++;
    this.#index?.add(tween);
  }

  end(tween: Tween): void {
    tween.move(this, true);
    this.#join(tween.previous, tween.next);
    this.#count--;
    this.#index?.remove(tween);
    tween.release();
  }

  /** The run is over. What its tweens have done so far stays done. */
  release(): void {
    this.isOver = true;
    for (let tween = this.#first; tween; tween = tween.next) tween.release();
  }

  #perform(cue: Cue): void {
    if (cue.time > this.time) {
      this.time = cue.time;
      this.#stop++;
    }
    if (this.#fullStop < this.#stop) this.#catchUpFor(cue);
    // A setter of the target's may have stopped the run.
    if (this.halted) return;
    this.#agenda.pass();
    this.#noteNextCue();
    cue.perform(this);
  }

  #catchUpFor({ reach }: Cue): void {
    if (reach && this.#count > CROWD) {
      this.#index ??= new TweenIndex(this.#first);
      for (const tween of this.#index.dueAt(this.#stop, targetOf(reach.placement), reach.keys))
        this.#catchUp(tween);
    } else {
      this.#fullStop = this.#stop;
      for (let tween = this.#first; tween; tween = tween.next) this.#catchUp(tween);
    }
  }

  /** Once at each stop, or it would undo what an earlier cue of that stop has written. */
  #catchUp(tween: Tween): void {
    if (this.isOver || tween.stop === this.#stop) return;
    tween.stop = this.#stop;
    tween.move(this, false);
  }

  /** A callback that pauses the run does so at its own moment; the rest of the tick is paused time. */
  #stopShort(): void {
    this.horizon = this.time;
    this.#carry = 0;
    this.#agenda.stopAt(this.time);
    this.#noteNextCue();
  }

  #noteNextCue(): void {
    const time = this.#agenda.next?.time;
    this.#due = time === undefined ? Infinity : time - tolerance(time);
  }

  #moveTweens(): void {
    this.#fullStop = this.#stop;
    for (let tween = this.#first; tween && !this.isOver; tween = tween.next)
      tween.move(this, false);
  }

  #link(before: Tween | undefined, tween: Tween, after: Tween | undefined): void {
    this.#join(before, tween);
    this.#join(tween, after);
  }

  #join(before: Tween | undefined, after: Tween | undefined): void {
    if (before) before.next = after;
    else this.#first = after;
    if (after) after.previous = before;
    else this.#last = before;
  }
}
