// The real time between two frames of a started clock, and who is to get how much of it.
import type { Lifetime } from '../../core/lifetime/lifetime.js';
import { now } from '../../support/host/host.js';

/** A timer, or the run of an action. */
export interface Timed {
  /** The time that is passing on its scheduler, if that is started. */
  readonly frameTime: FrameTime | undefined;
  /** It is to get so much more of the coming tick than the others do. Less, if that is negative. */
  skew(ms: number): void;
}

/** What a frame brings. */
export interface Frame {
  /** The real time since the last. */
  readonly dt: number;
  /** What `dt` comes to at the time scales that were in force, less what it does at the present one. */
  readonly surplus: number;
  readonly skews: ReadonlyMap<Timed, number>;
}

// A handler that pauses, works for longer than this and resumes has not done it all at one moment.
const LONG_WORK = 16;

/** Tells the clock when `timed` starts, pauses and resumes. */
export function keepTime(lifetime: Lifetime, timed: Timed): void {
  let isNew = true;
  lifetime.watch(({ active, running }) => {
    if (!active) timed.frameTime?.forget(timed);
    else if (!isNew) timed.frameTime?.notePause(timed, !running);
    else if (running) timed.frameTime?.noteStart(timed);
    isNew = false;
  });
}

/** Nothing changes for a timer or a run until the frame comes, so a tick by hand is as ever. */
export class FrameTime {
  readonly #maxDelta: number;
  #scale: number;
  #began = now();
  #skews = new Map<Timed, number>();
  // The time up to the last change of scale, real and scaled.
  #realBefore = 0;
  #scaledBefore = 0;
  // The one reading that all changes by the running handler share, so that they stay in step.
  #reading: number | undefined;
  #lastAsked = 0;

  constructor(scale: number, maxDelta: number) {
    this.#scale = scale;
    this.#maxDelta = maxDelta;
  }

  rescale(scale: number): void {
    const real = this.#realAt(now());
    this.#scaledBefore = this.#scaledAt(real);
    this.#realBefore = real;
    this.#scale = scale;
  }

  /** It misses the time that has passed. */
  noteStart(timed: Timed): void {
    this.#skew(timed, -this.#read(false));
  }

  /** At a pause it keeps the time that has passed, and at a resume it misses that. */
  notePause(timed: Timed, isPaused: boolean): void {
    const passed = this.#read(true);
    this.#skew(timed, isPaused ? passed : -passed);
  }

  forget(timed: Timed): void {
    this.#skews.delete(timed);
  }

  /** Ends this frame's time, and begins the next one's. */
  take(): Frame {
    const time = now();
    const dt = this.#realAt(time);
    const frame = { dt, surplus: this.#scaledAt(dt) - dt * this.#scale, skews: this.#skews };
    this.#skews = new Map();
    this.#began = time;
    this.#realBefore = this.#scaledBefore = 0;
    this.#reading = undefined;
    return frame;
  }

  #skew(timed: Timed, ms: number): void {
    this.#skews.set(timed, (this.#skews.get(timed) ?? 0) + ms);
  }

  /** The scaled time since the last frame. */
  #read(seesLongWork: boolean): number {
    const time = now();
    if (this.#reading === undefined) void Promise.resolve().then(() => (this.#reading = undefined));
    else if (seesLongWork && time - this.#lastAsked > LONG_WORK) this.#reading = undefined;
    this.#lastAsked = time;
    return (this.#reading ??= this.#scaledAt(this.#realAt(time)));
  }

  #realAt(time: number): number {
    // A clock can step back, as when fake timers are installed.
    return Math.min(Math.max(time - this.#began, this.#realBefore), this.#maxDelta);
  }

  #scaledAt(real: number): number {
    return this.#scaledBefore + (real - this.#realBefore) * this.#scale;
  }
}
