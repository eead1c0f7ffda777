import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { EventDispatcher, Scope } from '../../../../src';
import { dispatcherOf, EventEmitter } from '../../../../src/extensions/emitter';
import { conformsToDispatchRules } from '../../../harness/conformance';
import { oneEvent } from '../../../harness/emitters';
import { heapGrowth } from '../../../harness/helpers';
import { naiveEmitter, program, trace } from '../naive';

const nothing = () => {};

/** Everything that gives a name's only listener a list. None changes what the listener hears. */
const WAYS_INTO_A_LIST = {
  'a second listener': (events) => events.on('e', nothing).dispose(),
  'too many names': (events) => {
    for (let name = 0; name < 20; name++) events.on(`other ${name}`, nothing);
  },
  'a symbol': (events) => events.on(Symbol(), nothing),
  'a number': (events) => events.on(1, nothing),
  'a wildcard': (events) => events.onMatch('other*', nothing),
  'a demand hook': (events) => events.onDemand('e', nothing),
  'a post': (events) => events.post('other'),
  enabled: (events) => (events.enabled = true),
};

/** One name among others, which takes `way` just before the `turn`th call of a listener. */
function leavingAt(way, turn, options?) {
  const events = new EventDispatcher(options);
  const before = events.on('before', nothing);
  const event = oneEvent(events);
  const on = (listener, options) => {
    const subscription = event.on(function (...args) {
      if (turn-- === 0) way(events);
      return listener.apply(this, args);
    }, options);
    // The name moves down in the table of names.
    events.on('after', nothing);
    before.dispose();
    return subscription;
  };
  return { ...event, on };
}

describe.each(Object.entries(WAYS_INTO_A_LIST))('given a list mid-dispatch by %s', (_, way) => {
  it('matches the naive model, call for call', () => {
    fc.assert(
      fc.property(program, fc.nat(3), (steps, turn) => {
        expect(trace(steps, leavingAt(way, turn))).toBe(trace(steps, naiveEmitter()));
      }),
    );
  });

  it('keeps the subscription, its scope and its pause', () => {
    const [events, scope, calls] = [new EventDispatcher(), new Scope(), []];
    const subscription = events.on('e', (value) => void calls.push(value), { scope });
    subscription.pause();
    way(events);
    events.emit('e', 'paused');
    subscription.resume();
    events.emit('e', 'resumed');
    scope.dispose();
    expect([calls, subscription.active, events.listenerCount('e')]).toEqual([
      ['resumed'],
      false,
      0,
    ]);
  });
});

describe('a lone listener that becomes one of a Map of lists', () =>
  conformsToDispatchRules((options) => leavingAt(WAYS_INTO_A_LIST['a symbol'], 0, options)));

it.each(['emitAsync', 'emitParallel', 'emitForced'])('is called by %s', async (method) => {
  const [events, calls] = [new EventDispatcher(), []];
  events.once('e', (...args) => void calls.push(args));
  await events[method]('e', 1, 2, 3, 4);
  await events[method]('e', 5);
  expect([calls, events.eventNames()]).toEqual([[[1, 2, 3, 4]], []]);
});

it('makes no list for reading, or for a once', () => {
  const COUNT = 20_000;
  const made = Array.from({ length: COUNT }, () => {
    const emitter = new EventEmitter().on('data', nothing).once('end', nothing);
    return { emitter, subscription: dispatcherOf(emitter).on('close', nothing) };
  });
  const growth = heapGrowth(() => {
    for (const { emitter, subscription } of made) {
      for (const name of emitter.eventNames()) {
        void [emitter.listenerCount(name), emitter.listeners(name), subscription.active];
        void [dispatcherOf(emitter).hasListeners(name), dispatcherOf(emitter).listenerCount()];
      }
      emitter.emit('data');
    }
  });
  // A list and its array are over 100 bytes.
  expect(growth / made.length).toBeLessThan(30);
});
