import fc from 'fast-check';
import { expect, it } from 'vitest';
import * as time from '../../../src/extensions/time';

// A tree is nested [name, ...arguments] arrays, so that a failure prints as something readable.
const node = (name, ...parts) => fc.tuple(fc.constant(name), ...parts);
const duration = fc.oneof(
  fc.constantFrom(0, 10, 50),
  fc.integer({ min: 1, max: 900 }).map((n) => n / 7),
);
const amount = fc.integer({ min: -50, max: 50 });
const point = fc.record({ x: amount, y: amount }, { noNullPrototype: true });
const easing = fc.constantFrom(...Object.keys(time).filter((name) => /(In|Out)$/.test(name)));

const reversible = [
  node('delay', duration),
  node('call', fc.nat(99)),
  node('call', fc.nat(99)),
  node('by', duration, point),
  node('scaleBy', duration, fc.constantFrom(0.5, 1.25, 2)),
  node('jumpBy', duration, point, amount, fc.nat(3)),
  node('bezierBy', duration, point, point, point),
  node('animate', duration, amount, easing),
];
const absolute = [
  node('to', duration, point),
  node('set', point),
  node('jumpTo', duration, point, amount, fc.nat(3)),
];

const trees = (leaves) =>
  fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4, depthSize: 'large' },
      fc.oneof(...leaves),
      node('sequence', tie('tree'), tie('tree'), tie('tree')),
      node('parallel', tie('tree'), tie('tree')),
      node('repeat', tie('tree'), fc.nat(2)),
      node('speed', tie('tree'), fc.constantFrom(0.5, 3)),
      node('ease', tie('tree'), easing),
      node('targeted', tie('tree')),
    ),
  })).tree;

function build([name, ...args], calls) {
  if (name === 'call') return time.call(({ x, y }) => calls.push(args[0], x, y));
  if (name === 'targeted') return time.targeted(({ part }) => part, build(args[0], calls));
  if (name === 'animate') {
    const [ms, amount, easing] = args;
    return time.animate(ms, (progress, target) => (target.tint = amount * progress), time[easing]);
  }
  return time[name](
    ...args.map((arg) =>
      Array.isArray(arg) ? build(arg, calls) : typeof arg === 'string' ? time[arg] : arg,
    ),
  );
}

// Relative actions of both kinds on one property, with factors that pass through or end on 0.
const relative = [
  node('delay', duration),
  node(
    'by',
    fc.constantFrom(0, 50, 100, 200),
    fc.record({ scaleX: amount }, { noNullPrototype: true }),
  ),
  node('scaleBy', fc.constantFrom(0, 100, 200), fc.constantFrom(-1, -1, 0, 0.5, 2)),
];

/** Targets whose setters do not keep what they are given. */
const filters = {
  plain: (value) => value,
  // The offset keeps the values of these tests away from a tie.
  rounding: (value) => Math.round(value + 0.0123),
  clamping: (value) => Math.min(Math.max(value, -5), 20),
};

function filtered(filter, value = 3) {
  return {
    scaleY: 1,
    get part() {
      return this;
    },
    get scaleX() {
      return value;
    },
    set scaleX(given) {
      value = filters[filter](given);
    },
  };
}

const START = { x: 1, y: 2, scaleX: 3, scaleY: 4, tint: 0 };

/** A target whose `part` has a `part`, as deep as `targeted` can nest. */
const nest = (depth = 5) => ({ ...START, part: depth > 0 ? nest(depth - 1) : undefined });
const stateOf = ({ part, ...own }) => [...Object.values(own), ...(part ? stateOf(part) : [])];

/** Runs the action that `make` gives for `share` of its duration, in ticks of these relative sizes. */
function play(make, weights, share) {
  const calls = [];
  const target = nest();
  const scheduler = new time.Scheduler();
  const action = make(calls);
  const run = scheduler.run(action, target);
  const total = weights.reduce((a, b) => a + b);
  for (const weight of weights)
    scheduler.tick((Math.min(action.duration, 2000) * share * weight) / total);
  return { state: stateOf(target), calls, active: run.active };
}

const near = (numbers) =>
  numbers.map((number) => expect.closeTo(number, 3 - Math.log10(1 + Math.abs(number))));
const cuts = fc.array(fc.integer({ min: 1, max: 50 }), {
  minLength: 1,
  maxLength: 40,
  size: 'max',
});

it('gives the same state and the same calls however time is cut', () => {
  const anyTree = trees([...reversible, ...absolute]);
  fc.assert(
    fc.property(
      anyTree,
      fc.boolean(),
      cuts,
      fc.constantFrom(0.1, 0.37, 0.5, 0.9, 1, 1.2),
      (tree, endless, weights, share) => {
        const make = (calls) =>
          build(endless ? ['forever', ['sequence', tree, ['delay', 200]]] : tree, calls);
        const whole = play(make, [1], share);
        expect(play(make, weights, share)).toEqual({
          state: near(whole.state),
          calls: near(whole.calls),
          active: whole.active,
        });
      },
    ),
  );
});

it('gives the same state and the same calls beside a crowd of other tweens', () => {
  const crowd = time.parallel(
    ...Array.from({ length: 60 }, () => time.targeted(() => ({ x: 0 }), time.to(1e6, { x: 1 }))),
  );
  fc.assert(
    fc.property(trees([...reversible, ...absolute]), cuts, fc.nat(2000), (tree, weights, ms) => {
      function played(parts, ...others) {
        const [calls, target, scheduler] = [[], nest(), new time.Scheduler()];
        const total = parts.reduce((a, b) => a + b);
        scheduler.run(time.parallel(...others, build(tree, calls)), target);
        for (const part of parts) scheduler.tick(((ms + 0.123) * part) / total);
        return [...stateOf(target), ...calls];
      }
      expect(played(weights, crowd)).toEqual(near(played([1])));
    }),
  );
});

it('moves each of many staggered tweens only a few times in one tick', () => {
  let writes = 0;
  const item = () => ({
    get x() {
      return 0;
    },
    set x(_) {
      writes++;
    },
  });
  const steps = Array.from({ length: 2000 }, (_, at) =>
    time.sequence(time.delay(at / 2), time.targeted(item, time.to(1000, { x: 1 }))),
  );
  const scheduler = new time.Scheduler();
  const run = scheduler.run(time.parallel(...steps));
  scheduler.tick(2000);
  expect(run.active).toBe(false);
  expect(writes).toBeLessThan(4 * steps.length);
});

it('ends 100,000 tweens of one property at one moment', () => {
  const [scheduler, target, step] = [new time.Scheduler(), { x: 0 }, time.by(1, { x: 1 })];
  const some = time.parallel(...Array(1000).fill(step));
  scheduler.run(time.parallel(...Array(100).fill(some)), target);
  scheduler.tick(1);
  expect(target.x).toBe(100_000);
});

it('returns to the start after an action and its reverse, with each call made twice', () => {
  fc.assert(
    fc.property(trees(reversible), cuts, (tree, weights) => {
      const fitted = (calls) =>
        time.speed(build(tree, calls), Math.max(1, build(tree, []).duration / 1000));
      const there = play(fitted, [1], 1);
      const back = play(
        (calls) => time.sequence(fitted(calls), time.reverse(fitted(calls))),
        weights,
        1,
      );
      expect([back.state, back.calls.length, back.active]).toEqual([
        near(stateOf(nest())),
        2 * there.calls.length,
        false,
      ]);
    }),
  );
});

it('gives the same state however time is cut, backwards too, and when a key replaces the run', () => {
  fc.assert(
    fc.property(
      trees(reversible),
      trees(reversible),
      cuts,
      fc.nat(300),
      (first, second, weights, ms) => {
        const total = weights.reduce((a, b) => a + b);
        function stateAfter(parts, replace) {
          const [scheduler, target] = [new time.Scheduler(), nest()];
          const pass = () => parts.forEach((part) => scheduler.tick((ms * part) / total));
          const run = scheduler.run(time.reverse(build(first, [])), target, { key: 'k' });
          pass();
          if (!replace) run.dispose();
          scheduler.run(build(second, []), target, { key: replace ? 'k' : undefined });
          pass();
          return stateOf(target);
        }
        expect(stateAfter(weights, true)).toEqual(near(stateAfter([total], false)));
      },
    ),
  );
});

function endOf(actions, filter, step) {
  const [scheduler, target] = [new time.Scheduler(), filtered(filter)];
  const runs = actions.map((action) => scheduler.run(action, target));
  while (runs.some(({ active }) => active)) scheduler.tick(step);
  return target.scaleX;
}

const filter = fc.constantFrom(...Object.keys(filters));
const step = fc.constantFrom(16, 25, 50);

it('ends the same for any mix of relative actions on one property, whatever its setter does', () => {
  fc.assert(
    fc.property(trees(relative), filter, step, (tree, filter, step) => {
      const [whole, cut] = [1e6, step].map((dt) => endOf([build(tree, [])], filter, dt));
      expect([cut]).toEqual(near([whole]));
    }),
  );
});

it.each([
  [
    'add up',
    relative[1],
    fc.constantFrom('plain', 'rounding'),
    (value, { scaleX }) => value + scaleX,
  ],
  ['multiply', relative[2], fc.constant('plain'), (value, factor) => value * factor],
])('lets separate runs %s', (_, leaf, filter, apply) => {
  fc.assert(
    fc.property(fc.array(leaf, { maxLength: 4 }), filter, step, (leaves, filter, step) => {
      const expected = leaves.reduce((value, [, , by]) => apply(value, by), 3);
      expect([
        endOf(
          leaves.map((each) => build(each, [])),
          filter,
          step,
        ),
      ]).toEqual(near([expected]));
    }),
  );
});

it('goes on at once after a call has paused it, however long that tick was', () => {
  const period = fc.constantFrom(10, 100, 1000 / 7);
  fc.assert(
    fc.property(
      period,
      fc.option(fc.nat(5000)),
      fc.constantFrom(6e3, 3.6e6, 8.64e7),
      (period, at, tick) => {
        const [scheduler, target] = [new time.Scheduler(), { x: 0 }];
        let pauses = 1;
        const pause = time.call(() => pauses-- > 0 && run.pause());
        const walk = time.by(period, { x: 1 });
        const action =
          at === null
            ? time.forever(time.sequence(walk, pause))
            : time.parallel(time.forever(walk), time.sequence(time.delay(at), pause));
        const run = scheduler.run(action, target);
        scheduler.tick(tick);
        run.resume();
        scheduler.tick(0);
        const before = target.x;
        scheduler.tick(2.5 * period);
        expect(target.x - before).toBeCloseTo(2.5);
      },
    ),
    { numRuns: fc.readConfigureGlobal().numRuns / 5 },
  );
});
