import { Entry } from '../../core/dispatch/list/entry.js';
import type { Callback } from '../../core/dispatch/list/types.js';
import { countOf, entriesOf } from '../../core/dispatch/routing/lone.js';
import { checkFunction, refuseNumber } from '../../support/arguments/checks.js';
import { warnOnce } from '../../support/host/host.js';
import { channelOf, channelsOf, commonMethods, emitterClass, initialise, keyOf } from './base.js';
import { copiesOf, entryForRaw, lastCopyOf, showRaw, wrapOnce } from './once-wrappers.js';
import { notedKey, routeError } from './special-events.js';
import type {
  AnyEvents,
  CommonMethods,
  EmitterEvents,
  EmitterHandler,
  EmitterHandlerLike,
  EmitterName,
  UntypedName,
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
    name: Name | UntypedName<Events>,
    listener: EmitterHandlerLike<Events, Name, this>,
  ): this;
  /** The same as `on`. */
  addListener<Name extends EmitterName<Events>>(
    name: Name | UntypedName<Events>,
    listener: EmitterHandlerLike<Events, Name, this>,
  ): this;
  /** Adds a listener for one call. */
  once<Name extends EmitterName<Events>>(
    name: Name | UntypedName<Events>,
    listener: EmitterHandlerLike<Events, Name, this>,
  ): this;
  /** Adds a listener at the start. */
  prependListener<Name extends EmitterName<Events>>(
    name: Name | UntypedName<Events>,
    listener: EmitterHandlerLike<Events, Name, this>,
  ): this;
  /** Adds a listener at the start, for one call. */
  prependOnceListener<Name extends EmitterName<Events>>(
    name: Name | UntypedName<Events>,
    listener: EmitterHandlerLike<Events, Name, this>,
  ): this;
  /** Removes the last copy of a listener. */
  off<Name extends EmitterName<Events>>(
    name: Name | UntypedName<Events>,
    listener: EmitterHandlerLike<Events, Name, this>,
  ): this;
  /** The same as `off`. */
  removeListener<Name extends EmitterName<Events>>(
    name: Name | UntypedName<Events>,
    listener: EmitterHandlerLike<Events, Name, this>,
  ): this;
  /** As `listeners`, but a `once` listener is given as the wrapper that removes it. */
  rawListeners<Name extends EmitterName<Events>>(name: Name): EmitterHandler<Events, Name>[];
  /** The number of the name's listeners, or of the copies of one. */
  listenerCount<Name extends EmitterName<Events>>(
    name: Name | UntypedName<Events>,
    listener?: EmitterHandlerLike<Events, Name, this>,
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

// What a subclass may have overridden. As in node:events, `once` goes through these.
type Overridable = Record<'on' | 'prependListener' | 'removeListener', Callback>;

const NO_CAPTURE = 'captureRejections is not supported. Catch errors in async listeners.';

const maxListeners = new WeakMap<object, number>();
let prepended = 0;

function on(this: unknown, name: unknown, listener: Callback): unknown {
  channelsOf(this).subscribe(notedKey(name), entryForRaw(listener, this));
  return this;
}

function off(this: unknown, name: unknown, listener: Callback): unknown {
  checkFunction('listener', listener);
  const channel = channelOf(this, name);
  if (channel !== undefined) lastCopyOf(channel, listener)?.end();
  return this;
}

const methods: ThisType<Overridable> = {
  ...commonMethods(routeError),
  on,
  addListener: on,
  off,
  removeListener: off,
  once(name: unknown, listener: Callback) {
    // Where no override could see a wrapper, none is made (the once benchmark).
    if (this.on === on && this.removeListener === off) {
      checkFunction('listener', listener);
      channelsOf(this).subscribe(notedKey(name), new Entry(listener, true, this));
    } else this.on(name, wrapOnce(this, name, listener));
    return this;
  },
  prependListener(name: unknown, listener: Callback) {
    // It counts as having arrived before all others.
    const entry = entryForRaw(listener, this, --prepended);
    channelsOf(this).subscribe(notedKey(name), entry);
    entry.list?.reorder();
    return this;
  },
  prependOnceListener(name: unknown, listener: Callback) {
    this.prependListener(name, wrapOnce(this, name, listener));
    return this;
  },
  removeAllListeners(...names: unknown[]) {
    if (names.length === 0) channelsOf(this).clearAll();
    else channelsOf(this).clear(keyOf(names[0]));
    return this;
  },
  rawListeners(name: unknown) {
    return entriesOf(channelOf(this, name)).map((entry) => showRaw(entry, this, name));
  },
  listenerCount(name: unknown, listener?: Callback) {
    const channel = channelOf(this, name);
    return listener ? copiesOf(channel, listener).length : countOf(channel);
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

/** The class to extend or construct, in place of that of node:events. */
export const EventEmitter: EventEmitterClass = emitterClass(function (
  this: object,
  options?: { captureRejections?: unknown },
) {
  if (options?.captureRejections) {
    throw new TypeError(NO_CAPTURE);
  }
  initialise(this);
}, methods);

// The static form of `captureRejections`. Programs that set it have always run, so it only warns, where
// the constructor's option throws.
Object.defineProperty(EventEmitter, 'captureRejections', {
  get: () => false,
  set: (isOn) => isOn && warnOnce(`callwire/emitter: ${NO_CAPTURE}`),
  configurable: true,
});
