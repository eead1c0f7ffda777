import fc from 'fast-check';
import { expect, it } from 'vitest';
import { call, delay, forever, Scheduler, sequence } from '../../../src/extensions/time';

const MAX_CATCH_UP = 3;

/** Counts every timer down by one millisecond at a time. */
function naiveScheduler() {
  const timers = [];
  const running = () => timers.filter(({ active, paused, waits }) => active && !paused && !waits);
  return {
    every(interval, callback, { delay, times, key }) {
      for (const other of timers) if (key && other.key === key) other.active = false;
      const timer = {
        interval,
        callback,
        times,
        key,
        left: delay,
        active: true,
        paused: false,
        waits: true,
      };
      timers.push(timer);
      return {
        dispose: () => (timer.active = false),
        pause: () => (timer.paused = true),
        resume: () => (timer.paused = false),
      };
    },
    tick(dt) {
      for (const timer of timers) Object.assign(timer, { waits: false, burst: 0 });
      for (let now = 0; now <= dt; now++) {
        if (now > 0) for (const timer of running()) timer.left--;
        for (let timer; (timer = running().find(({ left }) => left <= 0));) {
          timer.left = timer.interval;
          if (--timer.times === 0) timer.active = false;
          if (timer.interval === 0) timer.waits = true;
          else if (++timer.burst >= MAX_CATCH_UP && now + timer.interval <= dt) {
            Object.assign(timer, {
              waits: true,
              left: timer.interval - ((dt - now) % timer.interval),
            });
          }
          timer.callback();
        }
      }
    },
  };
}

const change = fc.oneof(
  fc.record({
    do: fc.constant('every'),
    interval: fc.nat(6),
    delay: fc.nat(8),
    times: fc.constantFrom(1, 2, 5, Infinity),
    key: fc.constantFrom(undefined, undefined, 'a', 'b'),
    script: fc.nat(3),
  }),
  fc.record({ do: fc.constantFrom('dispose', 'pause', 'resume', 'resume'), target: fc.nat(20) }),
);
const main = fc.array(fc.oneof(change, fc.record({ do: fc.constant('tick'), dt: fc.nat(20) })), {
  maxLength: 25,
  size: 'max',
});
const scripts = fc.array(fc.array(change, { maxLength: 2 }), { minLength: 4, maxLength: 4 });

function trace(scheduler, main, scripts) {
  const seen = [];
  const timers = [];
  function perform(step) {
    if (step.do === 'tick') seen.push(scheduler.tick(step.dt) ?? '|');
    else if (step.do !== 'every') timers[step.target % timers.length]?.[step.do]();
    else if (timers.length < 30) {
      const id = timers.length;
      timers.push(
        scheduler.every(
          step.interval,
          () => (seen.push(id), scripts[step.script].forEach(perform)),
          step,
        ),
      );
    }
  }
  main.forEach(perform);
  return seen.join(' ');
}

it('matches a naive model under changes made from inside callbacks', () => {
  fc.assert(
    fc.property(main, scripts, (...program) => {
      expect(trace(new Scheduler({ maxCatchUp: MAX_CATCH_UP }), ...program)).toBe(
        trace(naiveScheduler(), ...program),
      );
    }),
  );
});

it('keeps timers and actions on the very frame, whatever the clock has been through', () => {
  const past = fc.array(fc.constantFrom(0.1, 1000 / 60, 3.6e6 + 0.3, 1e11 / 3, 1e15 / 7, 1e300), {
    maxLength: 4,
  });
  fc.assert(
    fc.property(past, fc.constantFrom(30, 60, 90, 144), (ticks, rate) => {
      const scheduler = new Scheduler();
      for (const dt of ticks) scheduler.tick(dt);
      const frames = [];
      let frame = 1;
      scheduler.every(1000, () => frames.push(frame));
      scheduler.run(
        forever(
          sequence(
            delay(1000),
            call(() => frames.push(frame)),
          ),
        ),
      );
      for (; frame <= 3 * rate; frame++) scheduler.tick(1000 / rate);
      expect(frames).toEqual([1, 1, 2, 2, 3, 3].map((second) => second * rate));
    }),
  );
});

it.each([60, 90])('keeps them on the very frame for three hours at %d frames a second', (rate) => {
  const scheduler = new Scheduler();
  const calls = { onTime: 0, late: 0 };
  let frame = 1;
  const note = () => calls[frame % rate === 0 ? 'onTime' : 'late']++;
  scheduler.every(1000, note);
  scheduler.run(forever(sequence(delay(1000 / 3), delay(2000 / 3), call(note))));
  for (; frame <= 10_800 * rate; frame++) scheduler.tick(1000 / rate);
  expect(calls).toEqual({ onTime: 21_600, late: 0 });
});
