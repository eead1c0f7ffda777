import { fail, raise } from '../../core/dispatch/list/failures.js';
import { enter, nesting } from '../../core/dispatch/list/nesting.js';
import type { ErrorHandler } from '../../core/dispatch/list/types.js';
import { Drainable } from '../../core/lifetime/drain/drainable.js';
import type { Lifetime } from '../../core/lifetime/lifetime.js';
import { attach } from '../../core/lifetime/owners.js';
import { ownerOf } from '../../core/lifetime/scope-option.js';
import type { ScopeState } from '../../core/lifetime/scope-state.js';
import { Heap, type HeapItem } from '../../support/collections/heap.js';
import { finishAll } from '../../support/errors/throw-all.js';
import type { Host } from './actions/cue.js';
import { type FrameTime, keepTime, type Timed } from './frame-time.js';
import { KeyTable } from './key-table.js';
import { Moment } from './moment.js';
import { tolerance } from './tolerance.js';
import type { TimerOptions } from './types.js';

export interface Schedule {
  readonly delay: number;
  readonly interval: number;
  readonly times: number;
}

// After about 35 years the clock is set back to 0, long before it could lose a whole millisecond.
const EPOCH = 2 ** 40;

let arrivals = 0;

class Timer extends Drainable implements HeapItem, Timed {
  readonly arrival = arrivals++;
  heapIndex = -1;
  /** Its next call on the clock of its Timers, while it is in the heap. */
  readonly due = new Moment();
  /** The time until its next call, while it is not. In the heap, the most that can be left. */
  remaining: number;
  calls = 0;
  /** The tick of its last call, and the calls it has had in that tick. */
  lastTick = -1;
  burst = 0;
  callback: ((dt: number) => unknown) | undefined;
  readonly schedule: Schedule;
  timers: Timers;

  constructor(timers: Timers, callback: (dt: number) => unknown, schedule: Schedule) {
    super();
    this.timers = timers;
    this.callback = callback;
    this.schedule = schedule;
    this.remaining = schedule.delay;
  }

  get frameTime(): FrameTime | undefined {
    return this.timers.host.frameTime();
  }

  skew(ms: number): void {
    this.timers.skew(this, ms);
  }
}

function follow(timer: Timer): void {
  if (!timer.active) timer.callback = undefined;
  timer.timers.update(timer);
}

/** A scheduler's timers, in a heap by due time, so a tick looks at none that is idle. */
export class Timers {
  readonly host: Host;
  readonly #heap = new Heap<Timer>((a, b) => {
    const gap = a.due.since(b.due);
    return Math.abs(gap) > this.#tolerance ? gap : a.arrival - b.arrival;
  });
  readonly #all = new Set<Timer>();
  // Those that are new, or have had all their calls for this tick.
  readonly #waiting = new Set<Timer>();
  readonly #keys = new KeyTable();
  // `#now` moves from one due time to the next on its way to `#end`, so a timer that pauses
  // another does so at its own moment.
  readonly #now = new Moment();
  readonly #end = new Moment();
  #tolerance = tolerance(0);
  #ticks = 0;

  constructor(host: Host) {
    this.host = host;
  }

  get count(): number {
    return this.#all.size;
  }

  /** During a tick, the timer's time starts at the next `admit`. */
  add(
    callback: (dt: number) => unknown,
    schedule: Schedule,
    options: TimerOptions,
    ticking: boolean,
  ): Lifetime {
    const timer = new Timer(this, callback, schedule);
    attach(timer, options);
    timer.watch(follow);
    if (!timer.active) return timer;
    keepTime(timer, timer);
    this.#take(timer, ticking);
    const { key, scope } = options;
    if (key !== undefined) this.#keys.take(scope && ownerOf(scope), key, timer);
    if (schedule.times === 0) timer.dispose();
    return timer;
  }

  /** Moves a paused scope's timers, and their keys, to `heir`. */
  handOver(scope: ScopeState, heir: Timers, ticking: boolean): void {
    for (const timer of scope.lifetimes()) {
      if (!(timer instanceof Timer) || !this.#all.delete(timer)) continue;
      this.#waiting.delete(timer);
      timer.lastTick = -1;
      heir.#take(timer, ticking);
    }
    this.#keys.handOver(scope, heir.#keys);
  }

  admit(): void {
    if (this.#waiting.size === 0) return;
    for (const timer of this.#waiting) if (!timer.paused) this.#arm(timer, this.#end);
    this.#waiting.clear();
  }

  /** Makes the calls that fall in the next `dt`. One that throws does not stop the rest. */
  advance(dt: number, onError: ErrorHandler | undefined): void {
    const depth = enter();
    let errors: unknown[] | undefined;
    this.#end.add(dt);
    this.#tolerance = tolerance(Math.min(this.#end.value, EPOCH));
    this.#ticks++;
    try {
      for (let timer = this.#firstDue(); timer; timer = this.#firstDue()) {
        try {
          this.#call(timer, dt);
        } catch (error) {
          if (fail(error, (errors ??= []), depth, onError)) break;
        }
      }
    } finally {
      if (this.#end.value > EPOCH) this.#startEpoch();
      this.#now.set(this.#end);
      nesting.depth = depth;
    }
    if (errors) raise(errors);
  }

  clear(): void {
    finishAll(this.#all, (timer) => timer.dispose());
  }

  /** A timer may have been paused, resumed or disposed. */
  update(timer: Timer): void {
    if (!timer.active) {
      this.#all.delete(timer);
      this.#waiting.delete(timer);
    }
    if (timer.heapIndex >= 0 && (timer.paused || !timer.active)) {
      timer.remaining = Math.min(timer.due.since(this.#now), timer.remaining);
      this.#heap.remove(timer);
    } else if (
      timer.heapIndex < 0 &&
      !timer.paused &&
      this.#all.has(timer) &&
      !this.#waiting.has(timer)
    ) {
      this.#arm(timer, this.#now);
    }
  }

  /** Brings a timer's next call forward, or puts it off. */
  skew(timer: Timer, ms: number): void {
    if (timer.heapIndex < 0) timer.remaining -= ms;
    else {
      // If it is paused in the part of the tick that it was to miss, it has had no time yet.
      timer.remaining = timer.due.since(this.#now);
      timer.due.add(-ms);
      this.#heap.restore(timer);
    }
  }

  #take(timer: Timer, ticking: boolean): void {
    timer.timers = this;
    this.#all.add(timer);
    if (ticking) this.#waiting.add(timer);
    else this.update(timer);
  }

  #startEpoch(): void {
    const zero = new Moment();
    for (const { due } of this.#all) {
      const remaining = due.since(this.#end);
      due.set(zero);
      due.add(remaining);
    }
    this.#end.set(zero);
  }

  /** From 0 if it is due by the end of this tick. */
  #overdue(timer: Timer): number {
    return this.#end.since(timer.due) + this.#tolerance;
  }

  #firstDue(): Timer | undefined {
    const { first } = this.#heap;
    return first && this.#overdue(first) >= 0 ? first : undefined;
  }

  // The timer is ready for its next call before this one, so the callback may do anything to it.
  #call(timer: Timer, dt: number): void {
    const { callback, schedule } = timer;
    const { delay, interval, times } = schedule;
    const elapsed = timer.calls === 0 ? delay : interval;
    if (timer.due.since(this.#now) > 0) this.#now.set(timer.due);
    timer.burst = timer.lastTick === this.#ticks ? timer.burst + 1 : 1;
    timer.lastTick = this.#ticks;
    timer.due.add(interval);
    timer.remaining = interval;

    if (++timer.calls === times) timer.dispose();
    else if (interval === 0) this.#postpone(timer, 0);
    else if (timer.burst >= this.host.maxCatchUp && this.#overdue(timer) >= 0) {
      // The backlog is dropped, and the phase is kept.
      this.#postpone(timer, interval - (this.#overdue(timer) % interval) + this.#tolerance);
    } else this.#heap.restore(timer);
    const call = callback && timer.wrap('timer', undefined, callback);
    this.host.watch(call?.(interval === 0 ? dt : elapsed));
  }

  #postpone(timer: Timer, remaining: number): void {
    this.#heap.remove(timer);
    timer.remaining = remaining;
    this.#waiting.add(timer);
  }

  #arm(timer: Timer, from: Moment): void {
    timer.due.set(from);
    timer.due.add(timer.remaining);
    this.#heap.add(timer);
  }
}
