import type { Entry } from '../../core/dispatch/list/entry.js';
import type { Callback } from '../../core/dispatch/list/types.js';
import { checkFunction, refuseNumber } from '../../support/arguments/checks.js';
import { describe } from '../../support/errors/describe.js';
import {
  channelsOf,
  commonMethods,
  emitterClass,
  entriesOf,
  initialise,
  listOf,
  subscribe,
} from './base.js';
import { BoundEntry, rawOf } from './bound-entry.js';
import type {
  AnyEvents,
  CommonMethods,
  EmitterEvents,
  EmitterHandler,
  EmitterName,
} from './types.js';

/**
 * The EventEmitter of node:events, on callwire's listener list.
 *
 * @example
 * ```ts
 * class Queue extends EventEmitter<{ idle: []; error: [error: Error] }> {}
 * new Queue().on('idle', () => console.log('done')).emit('idle');
 * ```
 */
export interface EventEmitter<
  Events extends EmitterEvents<Events> = AnyEvents,
> extends CommonMethods<Events> {
  /** Adds a listener at the end. Its `this` is the emitter. */
  on<Name extends EmitterName<Events>>(
    name: Name,
    listener: EmitterHandler<Events, Name, this>,
  ): this;
  /** The same as `on`. */
  addListener<Name extends EmitterName<Events>>(
    name: Name,
    listener: EmitterHandler<Events, Name, this>,
  ): this;
  /** Adds a listener for one call. */
  once<Name extends EmitterName<Events>>(
    name: Name,
    listener: EmitterHandler<Events, Name, this>,
  ): this;
  /** Adds a listener at the start. */
  prependListener<Name extends EmitterName<Events>>(
    name: Name,
    listener: EmitterHandler<Events, Name, this>,
  ): this;
  /** Adds a listener at the start, for one call. */
  prependOnceListener<Name extends EmitterName<Events>>(
    name: Name,
    listener: EmitterHandler<Events, Name, this>,
  ): this;
  /** Removes the last copy of a listener. */
  off<Name extends EmitterName<Events>>(
    name: Name,
    listener: EmitterHandler<Events, Name, this>,
  ): this;
  /** The same as `off`. */
  removeListener<Name extends EmitterName<Events>>(
    name: Name,
    listener: EmitterHandler<Events, Name, this>,
  ): this;
  /** As `listeners`, but a `once` listener is given as the wrapper that removes it. */
  rawListeners<Name extends EmitterName<Events>>(name: Name): EmitterHandler<Events, Name>[];
  /** The number of the name's listeners, or of the copies of one. */
  listenerCount<Name extends EmitterName<Events>>(
    name: Name,
    listener?: EmitterHandler<Events, Name, this>,
  ): number;
  /** Stores a number for `getMaxListeners`. No count gives a warning. */
  setMaxListeners(count: number): this;
  /** What `setMaxListeners` was given, or else 10. */
  getMaxListeners(): number;
}

/** The type of the class itself. */
export interface EventEmitterClass {
  new <Events extends EmitterEvents<Events> = AnyEvents>(): EventEmitter<Events>;
  readonly EventEmitter: EventEmitterClass;
}

/** A wrapper says which function it stands for, as those of node:events do. */
type Wrapper = Callback & { listener?: Callback };

// What a subclass may have overridden. As in node:events, `once` goes through these.
type Overridable = Record<'on' | 'prependListener' | 'removeListener', Callback>;

const maxListeners = new WeakMap<object, number>();
let prepended = 0;

function add(emitter: unknown, name: unknown, raw: Wrapper, arrival?: number): Entry {
  checkFunction('listener', raw);
  const entry = new BoundEntry(raw, raw.listener ?? raw, emitter, false, arrival);
  subscribe(emitter, name, entry);
  return entry;
}

function wrapOnce(emitter: Overridable, name: unknown, listener: Callback): Wrapper {
  checkFunction('listener', listener);
  let isSpent = false;
  const wrapper: Wrapper = (...args) => {
    if (isSpent) return undefined;
    isSpent = true;
    emitter.removeListener(name, wrapper);
    return listener.apply(emitter, args);
  };
  wrapper.listener = listener;
  return wrapper;
}

/** The entries of a function, and of the wrappers that stand for it. */
function copiesOf(emitter: unknown, name: unknown, fn: Wrapper): Entry[] {
  const list = listOf(emitter, name);
  if (list === undefined) return [];
  const copies = list.findByKey(fn);
  if (fn.listener === undefined) return copies;
  return copies.concat(list.findByKey(fn.listener).filter((entry) => rawOf(entry) === fn));
}

function unheard(name: unknown, error: unknown): false {
  if (name !== 'error') return false;
  if (error instanceof Error) throw error;
  const message = `Unhandled error. (${describe(error)})`;
  throw Object.assign(new Error(message), { code: 'ERR_UNHANDLED_ERROR', context: error });
}

function on(this: unknown, name: unknown, listener: Callback): unknown {
  add(this, name, listener);
  return this;
}

function off(this: unknown, name: unknown, listener: Callback): unknown {
  checkFunction('listener', listener);
  let last: Entry | undefined;
  for (const copy of copiesOf(this, name, listener)) {
    if (last === undefined || copy.arrival > last.arrival) last = copy;
  }
  last?.end();
  return this;
}

const methods: ThisType<Overridable> = {
  ...commonMethods(unheard),
  on,
  addListener: on,
  off,
  removeListener: off,
  once(name: unknown, listener: Callback) {
    // Where no override could see a wrapper, none is made (the once benchmark).
    if (this.on === on && this.removeListener === off) {
      checkFunction('listener', listener);
      subscribe(this, name, new BoundEntry(listener, listener, this, true));
    } else this.on(name, wrapOnce(this, name, listener));
    return this;
  },
  prependListener(name: unknown, listener: Callback) {
    // It counts as having arrived before all others.
    add(this, name, listener, --prepended).list?.reorder();
    return this;
  },
  prependOnceListener(name: unknown, listener: Callback) {
    this.prependListener(name, wrapOnce(this, name, listener));
    return this;
  },
  removeAllListeners(...names: unknown[]) {
    if (names.length === 0) channelsOf(this).clear();
    else listOf(this, names[0])?.clear();
    return this;
  },
  rawListeners(name: unknown) {
    return entriesOf(this, name).map((entry) => {
      const lacksWrapper =
        entry instanceof BoundEntry && entry.once && entry.raw === entry.listener;
      if (lacksWrapper) entry.showAs(wrapOnce(this, name, entry.listener));
      return rawOf(entry);
    });
  },
  listenerCount(name: unknown, listener?: Callback) {
    return listener ? copiesOf(this, name, listener).length : (listOf(this, name)?.count ?? 0);
  },
  setMaxListeners(count: number) {
    if (typeof count !== 'number' || !(count >= 0)) refuseNumber('count', 'a number from 0', count);
    maxListeners.set(channelsOf(this), count);
    return this;
  },
  getMaxListeners() {
    return maxListeners.get(channelsOf(this)) ?? 10;
  },
};

export const EventEmitter: EventEmitterClass = emitterClass(function (
  this: object,
  options?: { captureRejections?: unknown },
) {
  if (options?.captureRejections) {
    throw new TypeError('captureRejections is not supported. Catch errors in async listeners.');
  }
  initialise(this);
}, methods);
