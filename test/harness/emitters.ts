import { EventDispatcher, onWeak, Signal } from '../../src';

const METHODS = [
  'on',
  'once',
  'off',
  'onDemand',
  'clear',
  'emit',
  'emitAsync',
  'emitParallel',
  'next',
  'stream',
];

export function oneEvent(events) {
  const methods = METHODS.map((method) => [method, (...args) => events[method]('e', ...args)]);
  return { ...Object.fromEntries(methods), count: () => events.listenerCount('e') };
}

/** A Signal, and one name of an EventDispatcher, behind the same functions. */
export const emitters = {
  Signal(options?) {
    const signal = new Signal(options);
    const methods = METHODS.map((method) => [method, (...args) => signal[method](...args)]);
    return { ...Object.fromEntries(methods), count: () => signal.listenerCount };
  },
  EventDispatcher: (options?) => oneEvent(new EventDispatcher(options)),
};

/** Subscribes through `onAny`, or `onMatch` with `pattern`, whenever `isWildcard` says so. */
export function withWildcards(isWildcard, options?, pattern?) {
  const events = new EventDispatcher(options);
  const event = oneEvent(events);
  const onWildcard = (...args) =>
    pattern ? events.onMatch(pattern, ...args) : events.onAny(...args);
  return {
    ...event,
    on: (listener, options) =>
      isWildcard()
        ? onWildcard(function (name, ...args) {
            return listener.apply(this, args);
          }, options)
        : event.on(listener, options),
  };
}

export function alternating() {
  let count = 0;
  return () => count++ % 2 === 1;
}

/** The other ways to listen. Each gives `{ on, emit, count }`, and `onDemand` for what it listens to. */
export const otherListeners = {
  'onMatch with names': (options?) => withWildcards(() => true, options, ['e', 'f', 'e']),
  'on and onMatch with a pattern': (options?) => withWildcards(alternating(), options, 'e*'),
  'both spellings of a number'(options?) {
    const events = new EventDispatcher(options);
    const [nextOn, nextEmit] = [alternating(), alternating()];
    return {
      on: (...args) => events.on(nextOn() ? '1' : 1, ...args),
      emit: (...args) => events.emit(nextEmit() ? '1' : 1, ...args),
      count: () => events.listenerCount(1),
      onDemand: (hook) => events.onDemand('1', hook),
    };
  },
  'onWeak of a signalOf'(options?) {
    const events = new EventDispatcher(options);
    return {
      ...oneEvent(events),
      on: (listener, options) =>
        onWeak(events.signalOf('e'), events, (_, ...args) => listener(...args), options),
    };
  },
};
