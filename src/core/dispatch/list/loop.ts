import { enter, nesting } from './nesting.js';
import { type Runnable, sample } from './tiering.js';
import { walk } from './walk.js';

/** The first tier: serves an emit with `walk`, and offers the list to the others now and then. */
export function loop(this: Runnable, count: number, a: unknown, b: unknown, c: unknown): boolean {
  if (sample(this, count) === true) return this.run(count, a, b, c);
  this.settle();
  const depth = enter();
  try {
    return walk(this, this.slots, 0, this.end, count, a, b, c);
  } finally {
    nesting.depth = depth;
  }
}
