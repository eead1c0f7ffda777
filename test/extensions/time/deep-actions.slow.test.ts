import { expect, it } from 'vitest';
import * as time from '../../../src/extensions/time';

const { Scheduler, by, delay, ease, linear, parallel, repeat, reverse, sequence, speed } = time;
const step = by(1, { x: 1 });

it.each([
  ['sequence', (path) => sequence(path, step), 10_001],
  ['sequence, to the right', (path) => sequence(step, path), 10_001],
  ['parallel', (path) => parallel(path, step), 10_001],
  ['both', (path) => parallel(sequence(step, path), delay(1)), 10_001],
  ['repeat, speed and ease', (path) => repeat(speed(ease(path, linear), 1), 1), 1],
])('nests 10,000 deep with %s, and reverses', (_, wrap, distance) => {
  let path = step;
  for (let depth = 0; depth < 10_000; depth++) path = wrap(path);
  const [scheduler, target] = [new Scheduler(), { x: 10 }];
  function xAfter(action) {
    scheduler.run(action, target);
    scheduler.tick(1e5);
    return Math.round(target.x * 1e6) / 1e6;
  }
  expect([xAfter(path), xAfter(reverse(path))]).toEqual([10 + distance, 10]);
});
