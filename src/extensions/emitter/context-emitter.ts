import { Entry } from '../../core/dispatch/list/entry.js';
import type { Callback } from '../../core/dispatch/list/types.js';
import { countOf, isLone } from '../../core/dispatch/routing/lone.js';
import { checkFunction } from '../../support/arguments/checks.js';
import { channelOf, channelsOf, commonMethods, emitterClass, initialise, keyOf } from './base.js';
import type {
  AnyEvents,
  CommonMethods,
  EmitterEvents,
  EmitterHandlerLike,
  EmitterName,
  UntypedName,
} from './types.js';

/**
 * The EventEmitter of eventemitter3, on callwire's listener list.
 *
 * @example
 * ```ts
 * const loader = new EventEmitter<{ progress: [share: number] }>();
 * loader.on('progress', bar.draw, bar).emit('progress', 0.5);
 * ```
 */
export interface EventEmitter<
  Events extends EmitterEvents<Events> = AnyEvents,
  Context = unknown,
> extends CommonMethods<Events> {
  /** Adds a listener. Its `this` is `context`, or else the emitter. */
  on<Name extends EmitterName<Events>, This extends Context = this & Context>(
    name: Name | UntypedName<Events>,
    listener: EmitterHandlerLike<Events, Name, This>,
    context?: This,
  ): this;
  /** The same as `on`. */
  addListener<Name extends EmitterName<Events>, This extends Context = this & Context>(
    name: Name | UntypedName<Events>,
    listener: EmitterHandlerLike<Events, Name, This>,
    context?: This,
  ): this;
  /** Adds a listener for one call. */
  once<Name extends EmitterName<Events>, This extends Context = this & Context>(
    name: Name | UntypedName<Events>,
    listener: EmitterHandlerLike<Events, Name, This>,
    context?: This,
  ): this;
  /** Removes every listener of the name that fits the arguments given. */
  off<Name extends EmitterName<Events>>(
    name: Name | UntypedName<Events>,
    listener?: EmitterHandlerLike<Events, Name, never>,
    context?: Context,
    once?: boolean,
  ): this;
  /** The same as `off`. */
  removeListener<Name extends EmitterName<Events>>(
    name: Name | UntypedName<Events>,
    listener?: EmitterHandlerLike<Events, Name, never>,
    context?: Context,
    once?: boolean,
  ): this;
  /** The number of the name's listeners. */
  listenerCount(name: EmitterName<Events>): number;
}

/** The type of the class itself. */
export interface EventEmitterClass {
  new <Events extends EmitterEvents<Events> = AnyEvents, Context = unknown>(): EventEmitter<
    Events,
    Context
  >;
  readonly EventEmitter: EventEmitterClass;
  /** Names are kept as they are. */
  readonly prefixed: false;
}

function entryOn(context: unknown, listener: Callback, once: boolean): Entry {
  checkFunction('listener', listener);
  return new Entry(listener, once, context);
}

function on(this: unknown, name: unknown, listener: Callback, context?: unknown): unknown {
  channelsOf(this).subscribe(keyOf(name), entryOn(context || this, listener, false));
  return this;
}

function off(
  this: unknown,
  name: unknown,
  listener?: Callback,
  context?: unknown,
  once?: boolean,
): unknown {
  if (!listener) {
    channelsOf(this).clear(keyOf(name));
    return this;
  }
  const channel = channelOf(this, name);
  if (channel === undefined) return this;
  if (isLone(channel)) endIfItFits(channel, listener, context, once);
  else {
    // Many objects share one method, so with a context an index by function is of no use.
    const entries = context ? channel.findByContext(context) : channel.findByKey(listener);
    for (const entry of entries) endIfItFits(entry, listener, context, once);
  }
  return this;
}

function endIfItFits(entry: Entry, listener: Callback, context: unknown, once?: boolean): void {
  const fitsContext = !context || entry.context === context;
  if (entry.key === listener && fitsContext && (!once || entry.once)) entry.end();
}

const methods = {
  ...commonMethods(),
  on,
  addListener: on,
  off,
  removeListener: off,
  once(name: unknown, listener: Callback, context?: unknown): unknown {
    channelsOf(this).subscribe(keyOf(name), entryOn(context || this, listener, true));
    return this;
  },
  removeAllListeners(name?: unknown): unknown {
    if (name) channelsOf(this).clear(keyOf(name));
    else channelsOf(this).clearAll();
    return this;
  },
  listenerCount(name: unknown): number {
    return countOf(channelOf(this, name));
  },
};

/** The class to extend or construct, in place of that of eventemitter3. */
export const EventEmitter: EventEmitterClass = Object.assign(
  emitterClass<EventEmitterClass>(function (this: object) {
    initialise(this);
  }, methods),
  { prefixed: false },
);
