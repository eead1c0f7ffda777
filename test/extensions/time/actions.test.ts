import { beforeEach, describe, expect, it, vi } from 'vitest';
import { Scope } from '../../../src';
import * as time from '../../../src/extensions/time';
import { expectRefusal, throwing, thrownBy } from '../../harness/helpers';

const { Scheduler, sequence, parallel, repeat, forever, speed, ease, reverse, delay, call, set } =
  time;
const { to, by, scaleBy, rotateTo, jumpTo, jumpBy, bezierTo, bezierBy, quadIn, backOut } = time;

let scheduler, target, calls;
const log = (name) => call(() => void calls.push(name));

/** Runs an action, and returns a property after each of the ticks. */
function sample(action, key, ...amounts) {
  scheduler.run(action, target);
  return amounts.map((dt) => (scheduler.tick(dt), Math.round(target[key] * 1e6) / 1e6 + 0));
}

beforeEach(() => {
  scheduler = new Scheduler();
  target = { x: 10, y: 0, rotation: 0, scaleX: 2, scaleY: 3, opacity: 1, volume: 0 };
  calls = [];
});

describe('motions', () => {
  it.each(['x', 'y', 'rotation', 'scaleX', 'scaleY', 'opacity', 'volume'])(
    'move %s, and nothing else',
    (key) => {
      const before = { ...target };
      expect(sample(sequence(to(0, { [key]: 4 }), by(10, { [key]: 2 })), key, 5, 5)).toEqual([
        5, 6,
      ]);
      expect(target).toEqual({ ...before, [key]: 6 });
    },
  );

  it('to reads its start when it is reached, and leftover time flows on', () => {
    expect(sample(sequence(by(100, { x: 10 }), to(100, { x: 0 })), 'x', 150, 500)).toEqual([10, 0]);
  });

  it('to and by end exactly', () => {
    scheduler.run(
      parallel(to(70, { x: 0.1 }, backOut), by(70, { y: 0.3 }, time.elasticOut)),
      target,
    );
    for (let tick = 0; tick < 30; tick++) scheduler.tick(2.7);
    expect([target.x, target.y]).toEqual([0.1, 0.3]);
  });

  it('concurrent by actions add up, with changes from outside too', () => {
    scheduler.run(by(100, { x: 100 }), target);
    scheduler.onFrame(() => (target.x += 1000), { once: true });
    expect(sample(by(50, { x: 5 }), 'x', 50, 50)).toEqual([1065, 1115]);
  });

  it('one action runs on many targets, and ignores later changes to its arguments', () => {
    const values = { x: 20 };
    const action = to(100, values);
    values.x = 999;
    const other = { x: 0 };
    scheduler.run(action, other);
    scheduler.tick(25);
    expect([sample(action, 'x', 50), other.x, Object.isFrozen(action)]).toEqual([[15], 15, true]);
  });

  it('scaleBy multiplies both scales', () => {
    expect([sample(scaleBy(100, 3), 'scaleX', 50, 50), target.scaleY]).toEqual([[4, 6], 9]);
  });

  it('scaleBy passes through zero', () => {
    expect(sample(scaleBy(100, -1), 'scaleX', 50, 50)).toEqual([0, -2]);
  });

  it('factors pass through zero beside others, and leave amounts beside them alone', () => {
    expect(sample(parallel(scaleBy(100, -1), scaleBy(100, 2)), 'scaleX', 50, 50)).toEqual([0, -4]);
    expect(sample(parallel(by(50, { scaleX: 1 }), scaleBy(100, 3)), 'scaleX', 100)).toEqual([-11]);
  });

  it.each([20, 40])('moves a property that rounds by exactly %d', (x) => {
    let pixels = 0;
    Object.defineProperty(target, 'x', {
      get: () => pixels,
      set: (value) => (pixels = Math.round(value)),
    });
    expect(sample(by(1000, { x }), 'x', ...Array(63).fill(16)).at(-1)).toBe(x);
  });

  it('keeps what a stopped run has done, and goes on from there', () => {
    const run = scheduler.run(by(100, { scaleX: 2 }), target);
    scheduler.tick(50);
    run.dispose();
    expect(sample(scaleBy(10, 2), 'scaleX', 10)).toEqual([6]);
  });

  it('set gives a number to a property that had none, which later steps can move', () => {
    target.hp = null;
    expect(() => scheduler.run(parallel(set({ hp: 5 }), by(1, { hp: 1 })), target)).toThrow(/"hp"/);
    expect(() => scheduler.run(set({ mp: 5 }), target)).toThrow(/"mp"/);
    expect(sample(sequence(set({ hp: 5 }), by(10, { hp: 2 })), 'hp', 5)).toEqual([6]);
  });

  it('rotateTo takes the short way on request, and ends on its angle', () => {
    expect(sample(rotateTo(100, 270, { shortest: true }), 'rotation', 50, 50)).toEqual([-45, 270]);
    expect(sample(rotateTo(100, 0), 'rotation', 50, 50)).toEqual([135, 0]);
  });

  it('jumps add a parabola for each hop', () => {
    expect(sample(jumpBy(200, { x: 0, y: 8 }, 100, 2), 'y', 25, 25, 50, 50, 50)).toEqual([
      76, 102, 4, 106, 8,
    ]);
    expect([sample(jumpTo(100, { x: 30, y: 0 }, 10, 1), 'y', 50), target.x]).toEqual([[14], 20]);
  });

  it('Béziers follow their control points', () => {
    const points = [
      { x: 10, y: 80 },
      { x: 90, y: 80 },
      { x: 90, y: 0 },
    ];
    expect([sample(bezierTo(100, ...points), 'x', 25), target.y]).toEqual([[22.5], 45]);
    scheduler.clear();
    expect(sample(bezierBy(100, ...points), 'x', 50, 50)).toEqual([71.25, 112.5]);
  });

  it('set assigns values of any type', () => {
    target.visible = false;
    expect([sample(set({ x: 0, visible: true }), 'x', 0), target.visible]).toEqual([[0], true]);
  });
});

describe('composition', () => {
  it('repeat runs exactly its count, in one long tick too', () => {
    expect(
      sample(
        sequence(repeat(sequence(by(10, { x: 1 }), log('a')), 3), repeat(log('never'), 0)),
        'x',
        1e6,
      ),
    ).toEqual([13]);
    expect(calls).toEqual(['a', 'a', 'a']);
  });

  it('calls in parallel branches run in time order, and see the state of their moment', () => {
    const at = (ms) =>
      sequence(
        delay(ms),
        call(({ x }) => calls.push(x)),
      );
    sample(parallel(at(75), by(100, { x: 100 }), at(25)), 'x', 1000);
    expect(calls).toEqual([35, 85]);
  });

  it('speed divides time', () => {
    expect(sample(sequence(speed(by(100, { x: 10 }), 2), by(100, { x: 10 })), 'x', 25, 75)).toEqual(
      [15, 25],
    );
  });

  it('ease bends the time of a whole sequence, its calls too', () => {
    const action = ease(sequence(by(25, { x: 25 }), log('a'), by(75, { x: 750 })), quadIn);
    expect([sample(action, 'x', 40, 9.99)[0], calls.length]).toEqual([26, 0]);
    scheduler.tick(0.01);
    expect(calls).toEqual(['a']);
  });

  it('an overshoot goes past the goal, and does not end the action early', () => {
    const [x] = sample(ease(sequence(to(100, { x: 110 }), log('end')), backOut), 'x', 58);
    expect([Math.round(x), calls]).toEqual([120, []]);
  });

  it('reverse retraces order, motion and easing', () => {
    const action = sequence(
      log('a'),
      parallel(by(100, { x: 100 }, quadIn), by(50, { x: 1000 })),
      jumpBy(100, { x: 0, y: 0 }, 5, 1),
      log('b'),
    );
    const there = [10, ...sample(action, 'x', ...Array(8).fill(25))];
    expect(sample(reverse(action), 'x', ...Array(8).fill(25))).toEqual(there.reverse().slice(1));
    expect(calls).toEqual(['a', 'b', 'b', 'a']);
  });

  it('reverse copes with durations whose sum depends on their order', () => {
    const steps = sequence(...[0.3, 0.2, 0.1].map((ms) => by(ms, { x: 1 })));
    expect(sample(reverse(parallel(steps, delay(0))), 'x', 1)).toEqual([7]);
  });

  it('a to holds its property even when a tick ends a hair before a set', () => {
    expect(
      sample(parallel(to(20, { x: 30 }), sequence(delay(10), set({ x: 0 }))), 'x', 10 - 1e-9),
    ).toEqual([20]);
  });

  it('forever drops whole cycles of a day-long tick, and keeps the phase', () => {
    const action = sequence(
      log('start'),
      forever(sequence(set({ x: 0 }), to(10, { x: 10 }), log('cycle'))),
    );
    expect(sample(action, 'x', 86_400_003)).toEqual([3]);
    expect(calls).toHaveLength(2001);
  });
});

describe('a run', () => {
  it('resolves finished with true at its end, and with false when stopped', async () => {
    const runs = [
      scheduler.run(sequence()),
      scheduler.run(delay(5)),
      scheduler.run(delay(50)),
      scheduler.run(delay(1), undefined, { signal: AbortSignal.abort() }),
    ];
    const early = runs[1].finished;
    scheduler.tick(5);
    runs[2].dispose();
    expect(await Promise.all([early, ...runs.map(({ finished }) => finished)])).toEqual([
      true,
      true,
      true,
      false,
      false,
    ]);
  });

  it('runs nothing after a stop from inside', () => {
    const run = scheduler.run(
      parallel(
        by(100, { x: 100 }),
        sequence(
          delay(10),
          call(() => run.dispose()),
          log('never'),
        ),
      ),
      target,
    );
    scheduler.tick(1000);
    expect([target.x, calls]).toEqual([20, []]);
  });

  it('pauses at the moment of the call that paused it', () => {
    const scope = new Scope();
    scheduler.run(
      sequence(
        delay(10),
        call(() => scope.pause()),
        by(100, { x: 100 }),
      ),
      target,
      { scope },
    );
    scheduler.tick(1000);
    scheduler.tick(1000);
    scope.resume();
    scheduler.tick(5);
    expect(target.x).toBe(15);
  });

  it('is ended by a call that throws, and no other is', async () => {
    const failing = [
      scheduler.run(sequence(call(throwing('a')), log('never'))),
      scheduler.run(call(throwing('b'))),
    ];
    scheduler.run(by(10, { x: 10 }), target);
    expect(thrownBy(() => scheduler.tick(5)).errors).toEqual(['a', 'b']);
    scheduler.tick(5);
    expect([target.x, calls, await failing[0].finished, await failing[1].finished]).toEqual([
      20,
      [],
      false,
      false,
    ]);
  });

  it('is ended by a property that has gone bad, or an easing that gives NaN', () => {
    scheduler.run(
      sequence(
        call(() => delete target.y),
        to(5, { y: 1 }),
      ),
      target,
    );
    expect(() => scheduler.tick(1)).toThrow(
      `The target's "y" must be a finite number, not undefined.`,
    );
    expect(() =>
      sample(
        to(5, { x: 1 }, () => NaN),
        'x',
        1,
      ),
    ).toThrow(/would make "x" NaN/);
    expect(() => sample(set({ shown: true }), 'x', 1)).toThrow('The target has no "shown" to set.');
    expect(target.x).toBe(10);
  });
});

it.each([
  [() => delay(-1), RangeError, 'duration must be a finite number from 0, not -1.'],
  [() => to(Infinity, {}), RangeError, 'duration must be a finite number from 0, not Infinity.'],
  [() => by(1, { x: '1' }), TypeError, 'x must be a finite number, not "1".'],
  [() => jumpBy(1, { x: 1 }, 1, 1), TypeError, 'point.y must be a finite number, not undefined.'],
  [() => repeat(delay(1), 1.5), RangeError, 'times must be a whole number from 0, not 1.5.'],
  [() => speed(delay(1), 0), RangeError, 'factor must be a finite number above 0, not 0.'],
  [() => to(1, {}, 'quadIn'), TypeError, 'easing must be a function, not "quadIn".'],
  [() => sequence(delay(1), () => {}), TypeError, 'actions[1] must be an action, not function.'],
  [
    () => forever(log('a')),
    RangeError,
    'forever needs an action that takes time, and 0 ms is too little.',
  ],
  [
    () => sequence(forever(delay(1)), delay(1)),
    RangeError,
    'forever must end its sequence, as nothing after it would run.',
  ],
  [
    () => ease(forever(delay(1)), quadIn),
    RangeError,
    'ease needs an action that ends, and forever does not.',
  ],
  [
    () => reverse(sequence(delay(1), to(1, {}))),
    TypeError,
    'An action that goes to a value has no reverse. Use by, jumpBy or bezierBy.',
  ],
  [
    () => reverse(parallel(forever(delay(1)))),
    TypeError,
    'forever has no reverse. Reverse the action inside it.',
  ],
  [
    () => reverse(scaleBy(1, 0)),
    TypeError,
    'Scaling by 0 has no reverse. Scale by a small factor instead.',
  ],
  [
    () => scheduler.run(sequence(delay(1), to(1, { z: 1 })), target),
    TypeError,
    `The target's "z" must be a finite number, not undefined.`,
  ],
  [
    () => scheduler.run(by(1, { x: 1 }), { x: '1' }),
    TypeError,
    `The target's "x" must be a finite number, not "1".`,
  ],
])('refuses %s', expectRefusal);

describe('easings', () => {
  const families = {
    sine: 0.292893,
    quad: 0.25,
    cubic: 0.125,
    expo: 0.030303,
    circ: 0.133975,
    back: -0.087698,
    elastic: -0.015152,
    bounce: 0.234375,
  };

  it.each(Object.entries(families))(
    '%s ends exactly, and has three forms of one curve',
    (family, halfway) => {
      const [into, out, both] = ['In', 'Out', 'InOut'].map((form) => time[family + form]);
      for (const easing of [into, out, both, time.linear])
        expect([easing(0), easing(1)]).toEqual([0, 1]);
      for (const value of [into(0.5), 1 - out(0.5), 2 * both(0.25), 2 - 2 * both(0.75)])
        expect(value).toBeCloseTo(halfway, 5);
      for (let t = 0; t < 1; t += 0.001)
        expect(Math.abs(both(t + 1e-9) - both(t))).toBeLessThan(1e-4);
    },
  );
});

describe('an action from another copy of the package', () => {
  it('runs, alone and among the actions of this one', async () => {
    vi.resetModules();
    const other = await import('../../../src/extensions/time');
    expect(other.by).not.toBe(by);
    const theirs = other.sequence(other.by(10, { x: 4 }), other.repeat(other.by(5, { x: 1 }), 2));
    expect(sample(theirs, 'x', 5, 15)).toEqual([12, 16]);
    expect(sample(sequence(reverse(theirs), by(10, { x: 1 })), 'x', 20, 10)).toEqual([10, 11]);
  });
});
