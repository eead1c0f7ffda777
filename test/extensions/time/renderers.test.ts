import { describe, expect, it, vi } from 'vitest';
import { SceneNode, Stage } from '../../../src/extensions/scene';
import {
  animate,
  backOut,
  by,
  call,
  delay,
  forever,
  parallel,
  quadIn,
  repeat,
  reverse,
  Scheduler,
  sequence,
  set,
  speed,
  targeted,
  to,
} from '../../../src/extensions/time';
import { expectRefusal, settled, throwing } from '../../harness/helpers';

/** Runs the action, and ticks by each of `steps`. */
function play(action, target, ...steps) {
  const scheduler = new Scheduler();
  const run = scheduler.run(action, target);
  for (const dt of steps) scheduler.tick(dt);
  return { scheduler, run };
}

describe('targeted', () => {
  const scale = (action) => targeted((sprite) => sprite.scale, action);

  it('asks for its target when it is reached, each time', () => {
    const [first, second] = [{ x: 1 }, { x: 10 }];
    const sprite = { x: 0, scale: first };
    const swap = call((target) => (target.scale = second));
    play(
      repeat(sequence(parallel(scale(by(10, { x: 2 })), by(10, { x: 5 })), swap), 2),
      sprite,
      15,
    );
    expect([first.x, second.x, sprite.x]).toEqual([3, 11, 7.5]);
  });

  it("keeps its action's time, and reverses if that does", () => {
    const sprite = { scale: { x: 1 } };
    const grow = scale(by(100, { x: 4 }, quadIn));
    play(speed(reverse(grow), 2), sprite, 25);
    expect([sprite.scale.x, grow.duration, scale(forever(grow)).duration]).toEqual([
      -2,
      100,
      Infinity,
    ]);
    expect(() => reverse(scale(to(1, { x: 1 })))).toThrow('has no reverse');
  });

  it('gives calls and sets what it has picked', () => {
    const [sprite, seen] = [{ scale: { x: 1 } }, vi.fn()];
    play(scale(sequence(set({ x: 3 }), call(seen))), sprite, 0);
    expect(seen.mock.calls).toEqual([[{ x: 3 }]]);
  });

  it('fails before it moves anything, if what it has picked lacks a property', async () => {
    const sprite = { scale: { x: 1 } };
    const { scheduler, run } = play(scale(sequence(to(10, { x: 2 }), to(10, { z: 1 }))), sprite);
    expect(() => scheduler.tick(5)).toThrow(`The target's "z" must be a finite number`);
    expect([sprite.scale.x, await run.finished]).toEqual([1, false]);
  });

  it('refuses bad arguments', () => {
    expectRefusal(
      () => targeted('scale', delay(1)),
      TypeError,
      'pick must be a function, not "scale".',
    );
    expectRefusal(() => scale({}), TypeError, 'action must be an action, not object.');
  });
});

describe('animate', () => {
  function progressOf(make, ...steps) {
    const seen = [];
    play(
      make((progress) => seen.push(progress)),
      undefined,
      ...steps,
    );
    return [...new Set(seen)];
  }

  it('gives the eased progress, from 1 to 0 when it is reversed', () => {
    expect(progressOf((step) => animate(100, step, quadIn), 25, 25, 500)).toEqual([
      0.0625, 0.25, 1,
    ]);
    expect(progressOf((step) => reverse(animate(100, step, quadIn)), 25, 25, 500)).toEqual([
      0.5625, 0.25, 0,
    ]);
  });

  it.each([0, 0.3, 1000 / 7])('ends on exactly 1, and does not pass it, after %d ms', (ms) => {
    expect(progressOf((step) => sequence(delay(0.1), animate(ms, step)), 1000)).toEqual([1]);
  });

  it('lets an easing overshoot', () => {
    expect(progressOf((step) => animate(100, step, backOut), 80)[0]).toBeGreaterThan(1);
  });

  it('ends its run at a throw, and sends a rejection to onError', async () => {
    const errors = [];
    const scheduler = new Scheduler({ onError: (error) => errors.push(error) });
    const run = scheduler.run(animate(10, throwing('thrown')));
    scheduler.run(animate(0, () => Promise.reject('rejected')));
    scheduler.tick(5);
    await settled();
    expect([errors, await run.finished]).toEqual([['thrown', 'rejected'], false]);
  });

  it('refuses bad arguments', () => {
    expectRefusal(() => animate(1), TypeError, 'step must be a function, not undefined.');
    expectRefusal(
      () => animate(-1, () => {}),
      RangeError,
      'duration must be a finite number from 0, not -1.',
    );
  });
});

describe('key', () => {
  const HOVER = { key: 'hover' };

  it('stops the run that has it on the same target, and no other', async () => {
    const [scheduler, button, other] = [new Scheduler(), { size: 1, x: 0 }, { size: 1 }];
    const runs = [button, other].map((target) =>
      scheduler.run(to(500, { size: 2 }), target, HOVER),
    );
    scheduler.run(to(500, { x: 1 }), button, { key: 'move' });
    scheduler.tick(100);
    scheduler.run(to(100, { size: 1 }), button, HOVER);
    scheduler.tick(500);
    expect([button, other]).toEqual([{ size: 1, x: 1 }, { size: 2 }]);
    expect(await Promise.all(runs.map(({ finished }) => finished))).toEqual([false, true]);
  });

  it('stops nothing for a run that is refused, or has ended already', () => {
    const [scheduler, button] = [new Scheduler(), { size: 1 }];
    const run = scheduler.run(to(500, { size: 2 }), button, HOVER);
    scheduler.run(delay(1), button, { ...HOVER, signal: AbortSignal.abort() });
    expect(() => scheduler.run(to(1, { z: 1 }), button, HOVER)).toThrow('"z"');
    expectRefusal(
      () => scheduler.run(delay(1), button, { key: 1 }),
      TypeError,
      'key must be a string or a symbol, not 1.',
    );
    expect(run.active).toBe(true);
  });

  it("is the scheduler's own for runs with no target", () => {
    const [one, another] = [new Scheduler(), new Scheduler()];
    const runs = [one, another, one].map((scheduler) => scheduler.run(delay(1), undefined, HOVER));
    expect(runs.map(({ active }) => active)).toEqual([false, true, true]);
  });

  it('follows a node from one stage to another', () => {
    const node = new Stage().addChild(new SceneNode());
    const run = node.run(delay(10), HOVER);
    new Stage().addChild((node.removeFromParent(), node));
    expect([run.active, node.run(delay(10), HOVER).active, run.active]).toEqual([
      true,
      true,
      false,
    ]);
  });
});

describe.each([
  ['to', (values) => to(10, values)],
  ['by', (values) => by(10, values)],
  ['set', set],
])('%s', (_, make) => {
  class Cell {
    get x() {
      return 3;
    }
    get y() {
      return 4;
    }
  }
  class Vector {
    x = 3;
    get y() {
      return 4;
    }
    get length() {
      return 5;
    }
  }

  it.each([new Cell(), new Vector(), Object.create({ x: 3, y: 4 })])(
    'uses the inherited values of %o',
    (values) => {
      const target = { x: 0, y: 0 };
      play(make(values), target, 10);
      expect(target).toEqual({ x: 3, y: 4 });
    },
  );

  it('refuses a target that lacks them, and leaves alone what a target derives too', () => {
    expect(() => play(make(new Cell()), { x: 0 })).toThrow('"y"');
    const target = Object.assign(new Vector(), { x: 0 });
    play(make(new Vector()), target, 10);
    expect(target.x).toBe(3);
  });

  it.each([5, 10])(
    'touches the target no more once a setter has stopped the run, in a tick of %i',
    (dt) => {
      let isDestroyed = false;
      const touch = () => (isDestroyed ? throwing(new Error('destroyed'))() : 0);
      const sprite = Object.defineProperties(
        {},
        {
          x: { get: touch, set: () => (run.dispose(), (isDestroyed = true)) },
          y: { get: touch, set: touch },
        },
      );
      const { scheduler, run } = play(
        parallel(make({ x: 1, y: 1 }), sequence(delay(0), to(10, { y: 1 }))),
        sprite,
      );
      scheduler.tick(dt);
      expect(isDestroyed).toBe(true);
    },
  );
});

it('does not count twice what a run wrote as its setter stopped it', () => {
  let [x, stops] = [0, 1];
  const target = Object.defineProperty({}, 'x', {
    get: () => x,
    set: (value) => ((x = value), stops-- > 0 && run.dispose()),
  });
  const { scheduler, run } = play(by(10, { x: 10 }), target);
  scheduler.run(by(10, { x: 100 }), target);
  for (const dt of [5, 5]) scheduler.tick(dt);
  expect(x).toBe(105);
});

describe.each([false, 1])('a set of a missing property to %s', (value) => {
  const misspelt = set({ visble: value });
  const add = call((target) => (target.visble = 0));

  it.each([
    sequence(delay(5000), misspelt),
    sequence(misspelt, add),
    parallel(delay(1), sequence(set({ x: 1 }), misspelt, add)),
    forever(sequence(delay(1), misspelt, add)),
  ])('is refused by run (%#)', (action) => {
    expectRefusal(() => play(action, { x: 0 }), TypeError, 'The target has no "visble" to set.');
  });

  it.each([
    sequence(repeat(add, 1), delay(1), misspelt),
    parallel(sequence(delay(1), misspelt), add),
    sequence(
      animate(1, (_, target) => (target.visble = 0)),
      misspelt,
    ),
  ])('is let through after a callback that could add it (%#)', (action) => {
    const target = {};
    play(action, target, 1);
    expect(target).toEqual({ visble: value });
  });

  it('fails at its turn if the callback has not', () => {
    expect(() =>
      play(
        sequence(
          call(() => {}),
          misspelt,
        ),
        {},
        0,
      ),
    ).toThrow('no "visble" to set');
  });
});
