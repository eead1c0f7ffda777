import type { Entry } from '../../core/dispatch/list/entry.js';
import { raiseMerged, stops } from '../../core/dispatch/list/failures.js';
import { ListenerList } from '../../core/dispatch/list/listener-list.js';
import { Runaway } from '../../core/dispatch/list/nesting.js';
import type { ErrorHandler } from '../../core/dispatch/list/types.js';
import { entryFor, EntrySubscription } from '../../core/dispatch/listener.js';
import { ListenerLifetime } from '../../core/dispatch/listener-lifetime.js';
import { errorHandlerIn } from '../../core/dispatch/policy.js';
import type { ListenerOptions, ListenerSubscription } from '../../core/dispatch/types.js';
import { anchor, real } from '../../core/handles/anchor.js';
import { Handle } from '../../core/handles/handle.js';
import { PlainSubscription } from '../../core/lifetime/plain-subscription.js';
import type { ScopeState } from '../../core/lifetime/scope-state.js';
import type { Subscription } from '../../core/lifetime/subscription.js';
import { debugSeam } from '../../core/lifetime/debug-seam.js';
import {
  checkCount,
  checkDuration,
  checkFunction,
  checkKey,
  checkLimit,
  checkObject,
} from '../../support/arguments/checks.js';
import { isObject } from '../../support/arguments/kinds.js';
import { type Action, type AnyAction, checkAction, recipeOf } from './actions/action.js';
import type { Host } from './actions/cue.js';
import type { SetOn } from './actions/instants.js';
import { checkTarget } from './actions/needs.js';
import type { Frame } from './frame-time.js';
import { KeyTable } from './key-table.js';
import { RealClock } from './real-clock.js';
import { ScheduledRun, RunSubscription } from './run.js';
import { type Schedule, Timers } from './timers.js';
import type {
  ActionOptions,
  ActionRun,
  EveryOptions,
  SchedulerOptions,
  StartOptions,
  TimerOptions,
} from './types.js';

// One table for all schedulers, as a scene node takes its runs from one stage to another.
const keysOfRuns = /* @__PURE__ */ new KeyTable();

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging
   -- An overload that stands ahead of the class is tried last, and editors show the class's own. */
export interface Scheduler {
  /** The same, for a `set` of a property whose type is wider than the value. */
  run<Target>(
    action: Action<SetOn<NoInfer<Target>>>,
    target: Target,
    options?: ActionOptions,
  ): ActionRun;
}

/**
 * Actions, frame callbacks and timers on one clock, which moves only when it is ticked.
 *
 * @example
 * ```ts
 * const scheduler = new Scheduler();
 * scheduler.every(1000, spawn, { times: 5 });
 * scheduler.start();
 * ```
 */
export class Scheduler extends Handle {
  readonly #onError: ErrorHandler | undefined;
  readonly #host: Host;
  readonly #runs: ListenerList;
  readonly #frames: ListenerList;
  readonly #timers: Timers;
  // Frame callbacks and runs that were added during a tick, and the list that each will join.
  readonly #arrivals = new Map<Entry, ListenerList>();
  // For runs whose target is no object.
  readonly #keysOfRuns = new KeyTable();
  #ticking = 0;
  #timeScale = 1;
  #clock: RealClock | undefined;
  // The frame of the real clock that is being ticked.
  #frame: Frame | undefined;

  constructor(options: SchedulerOptions = {}) {
    super();
    this.#onError = errorHandlerIn(options);
    const { maxCatchUp = 100 } = options;
    checkLimit('maxCatchUp', maxCatchUp);
    this.#runs = new ListenerList({ policy: { onError: this.#onError } });
    this.#frames = new ListenerList({ policy: { onError: this.#onError } });
    this.#host = {
      maxCatchUp,
      frameTime: () => this.#clock?.frameTime,
      watch: (result) => stops(result, this.#runs),
    };
    this.#timers = new Timers(this.#host);
    anchor(this);
  }

  /** Multiplies the `dt` of each later tick; 0 freezes time. */
  get timeScale(): number {
    return real(this).#timeScale;
  }

  set timeScale(timeScale: number) {
    checkDuration('timeScale', timeScale);
    const self = real(this);
    self.#clock?.frameTime?.rescale(timeScale);
    self.#timeScale = timeScale;
  }

  /** Calls `callback` in every tick, under the dispatch rules. */
  onFrame(callback: (dt: number) => unknown, options?: ListenerOptions): ListenerSubscription {
    const self = real(this);
    const entry = entryFor(callback, options);
    const joined = debugSeam.announce?.('timer', entry);
    self.#join(self.#frames, entry);
    joined?.();
    return new EntrySubscription(entry);
  }

  /** Calls `callback` at `delay`, `delay + interval`, and so on. Interval 0 is once a tick. */
  every(
    interval: number,
    callback: (dt: number) => unknown,
    options: EveryOptions = {},
  ): Subscription {
    checkDuration('interval', interval);
    checkObject('options', options);
    const { delay = interval, times = Infinity } = options;
    if (times !== Infinity) checkCount('times', times);
    return real(this).#addTimer(callback, { delay, interval, times }, options);
  }

  /** Calls `callback` once, when `delay` has passed. */
  after(
    delay: number,
    callback: (dt: number) => unknown,
    options: TimerOptions = {},
  ): Subscription {
    return real(this).#addTimer(callback, { delay, interval: delay, times: 1 }, options);
  }

  /** Runs an action from the next tick on. One of only delays and calls needs no target. */
  run<Target = undefined>(
    action: Action<NoInfer<Target>>,
    target?: Target,
    options?: ActionOptions,
  ): ActionRun;
  run(action: AnyAction, target?: unknown, options: ActionOptions = {}): ActionRun {
    const self = real(this);
    checkAction('action', action);
    checkTarget(target, recipeOf(action).needs);
    const key = options?.key;
    if (key !== undefined) checkKey('key', key);
    const run = new ScheduledRun(action, target, self.#host);
    const subscription = new RunSubscription(run, options);
    const keys = isObject(target) ? keysOfRuns : self.#keysOfRuns;
    if (key !== undefined && subscription.active)
      keys.take(target, key, subscription.internalLifetime());
    const joined = debugSeam.announce?.('timer', run.entry, key);
    self.#join(self.#runs, run.entry);
    joined?.();
    return subscription;
  }

  /** Moves time on: actions, then frame callbacks, then due timers. Then it throws what they threw. */
  tick(dt: number): void {
    const self = real(this);
    checkDuration('dt', dt);
    checkDuration('dt times timeScale', dt * self.#timeScale);
    let errors: unknown[] | undefined;
    self.#admit();
    const scaled = Math.max(dt * self.#timeScale + self.#shareOut(dt), 0);
    self.#ticking++;
    try {
      for (let phase = 0; phase < 3; phase++) {
        try {
          if (phase === 0) self.#runs.run(1, scaled, undefined, undefined);
          else if (phase === 1) self.#frames.run(1, scaled, undefined, undefined);
          else self.#timers.advance(scaled, self.#onError);
        } catch (error) {
          (errors ??= []).push(error);
          if (error instanceof Runaway) break;
        }
      }
    } finally {
      if (--self.#ticking === 0) self.#admit();
    }
    if (errors) raiseMerged(errors);
  }

  /** Ticks in real time until the result is disposed. It replaces an earlier `start`. */
  start(options: StartOptions = {}): Subscription {
    const self = real(this);
    const onFrame = (frame: Frame): void => {
      self.#frame = frame;
      try {
        this.tick(frame.dt);
      } finally {
        self.#frame = undefined;
      }
    };
    const clock = new RealClock(onFrame, () => self.#timeScale, options);
    if (clock.lifetime.active) {
      self.#clock?.lifetime.dispose();
      self.#clock = clock;
    }
    debugSeam.announce?.('timer', clock.lifetime);
    return new PlainSubscription(clock.lifetime);
  }

  /** Ends every action, frame callback and timer. A started clock keeps ticking. */
  clear(): void {
    const self = real(this);
    for (const entry of self.#arrivals.keys()) entry.end();
    self.#runs.clear();
    self.#frames.clear();
    self.#timers.clear();
  }

  /** @internal */
  override internalSummary(): object {
    const self = real(this);
    return {
      started: self.#clock?.lifetime.active ?? false,
      timeScale: self.#timeScale,
      actions: self.#runs.count,
      frameCallbacks: self.#frames.count,
      timers: self.#timers.count,
    };
  }

  /** @internal As `clear`, and stops a started clock too. */
  shutDown(): void {
    real(this).#clock?.lifetime.dispose();
    this.clear();
  }

  /** @internal Moves what a paused scope has here to another scheduler, with the time it has left. */
  handOver(scope: ScopeState, heir: Scheduler): void {
    if (heir === this) return;
    for (const member of scope.lifetimes()) {
      if (!(member instanceof ListenerLifetime)) continue;
      const { entry, key } = member;
      const list = entry.list ?? this.#arrivals.get(entry);
      if (list !== this.#runs && list !== this.#frames) continue;
      this.#arrivals.delete(entry);
      entry.leave();
      if (key instanceof ScheduledRun) key.host = heir.#host;
      heir.#join(list === this.#runs ? heir.#runs : heir.#frames, entry);
      entry.list?.reorder();
    }
    this.#timers.handOver(scope, heir.#timers, heir.#ticking > 0);
  }

  #addTimer(
    callback: (dt: number) => unknown,
    schedule: Schedule,
    options: TimerOptions,
  ): Subscription {
    checkFunction('callback', callback);
    checkDuration('delay', schedule.delay);
    if (options?.key !== undefined) checkKey('key', options.key);
    const timer = this.#timers.add(callback, schedule, options, this.#ticking > 0);
    debugSeam.announce?.('timer', timer, options.key, callback);
    return new PlainSubscription(timer);
  }

  /** Hands out the skews of a real frame, and gives its surplus. An override of `tick` may pass on just a part of it. */
  #shareOut(dt: number): number {
    const frame = this.#frame;
    if (!frame?.dt || this.#ticking > 0) return 0;
    const part = dt / frame.dt;
    for (const [timed, ms] of frame.skews) timed.skew(ms * part);
    return frame.surplus * part;
  }

  #join(list: ListenerList, entry: Entry): void {
    if (this.#ticking === 0) list.add(entry);
    else this.#arrivals.set(entry, list);
  }

  #admit(): void {
    this.#timers.admit();
    if (this.#arrivals.size === 0) return;
    for (const [entry, list] of this.#arrivals) list.add(entry);
    this.#arrivals.clear();
  }
}
