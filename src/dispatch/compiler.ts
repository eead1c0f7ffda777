import { stops } from './failures';
import { Listener } from './listener';
import type { Code, ListenerList, Slots } from './listener-list';
import { loop, walk } from './loop';
import { enter, nesting } from './nesting';
import { firstArgument, type Packed } from './packed';
import { STOP } from './stop';
import { sample } from './tiering';

// By argument count. The last is for arguments in an array.
const ARGUMENTS = ['', 'a', 'a, b', 'a, b, c', '...a'];

let compiled = 0;

/**
 * Writes a function with one call site for each listener of `head`, the first of the list's order.
 * An engine can inline those, where it cannot inline the single site of the loop.
 *
 * The function knows only the smooth case. It leaves to the loop any other argument count, the
 * listeners after the head, and all that follows an error. Its source is made of counters alone,
 * never of text from the user.
 */
export function compile(list: ListenerList, head: Listener[], argumentCount: number): Code {
  const { length } = head;
  const calls = head.map((_, i) => {
    const call = `f${i}(${ARGUMENTS[argumentCount]})`;
    const ends = list.onError
      ? `stops(${call}, list, firstArgument(count, a))`
      : `${call} === STOP`;
    return `if ((calm === true || l${i}.fn !== undefined) && (at = ${i}, ${ends})) break calls;`;
  });
  // A list that only borrows its listeners does not hear of their pauses.
  const calm = head.every((listener) => listener.fn && listener.list === list);
  // The name makes each source distinct, or V8 would share type feedback between lists.
  const name = `emit${compiled++}`;
  const source = `'use strict';
    const { list, head, ${Object.keys(RUNTIME).join(', ')} } = constants;
    ${head.map((_, i) => `const l${i} = head[${i}], f${i} = l${i}.callback;`).join('\n')}
    var calm = ${calm};
    function ${name}(count, a, b, c) {
      if (count !== ${argumentCount}) return loop.call(list, count, a, b, c);
      let slots = head, end = list.count;
      if (end !== ${length}) end = (slots = list.slots).length;
      const depth = enter();
      let at;
      try {
        calls: {
          try {
            ${calls.join('\n')}
          } catch (error) {
            return recover(list, slots.slice(at + 1, end), error, count, a, b, c);
          }
          return end === ${length} || tail(list, slots, ${length}, end, count, a, b, c);
        }
        return false;
      } finally {
        nesting.depth = depth;
      }
    }
    return { run: ${name}, length: ${length}, disturb() { calm = false; } };`;
  return new Function('constants', source)({ list, head, ...RUNTIME }) as Code;
}

/** Serves the listeners after the head. That is loop work too, so the head can grow to take them in. */
const tail: typeof walk = (list, slots, index, end, count, a, b, c) => {
  sample(list, count);
  return walk(list, slots, index, end, count, a, b, c);
};

/** Has the loop meet a listener's error as if it had made the call itself, and go on from there. */
function recover(list: ListenerList, rest: Slots, error: unknown, ...args: Packed): boolean {
  const thrower = new Listener(() => {
    throw error;
  });
  return walk(list, [thrower, ...rest], 0, rest.length + 1, ...args);
}

const RUNTIME = { enter, firstArgument, loop, nesting, recover, stops, STOP, tail };
