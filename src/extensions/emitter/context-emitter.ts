import type { Callback } from '../../core/dispatch/list/types.js';
import { checkFunction } from '../../support/arguments/checks.js';
import { channelsOf, commonMethods, emitterClass, initialise, listOf, subscribe } from './base.js';
import { BoundEntry } from './bound-entry.js';
import type {
  AnyEvents,
  CommonMethods,
  EmitterEvents,
  EmitterHandler,
  EmitterName,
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
    name: Name,
    listener: EmitterHandler<Events, Name, This>,
    context?: This,
  ): this;
  /** The same as `on`. */
  addListener<Name extends EmitterName<Events>, This extends Context = this & Context>(
    name: Name,
    listener: EmitterHandler<Events, Name, This>,
    context?: This,
  ): this;
  /** Adds a listener for one call. */
  once<Name extends EmitterName<Events>, This extends Context = this & Context>(
    name: Name,
    listener: EmitterHandler<Events, Name, This>,
    context?: This,
  ): this;
  /** Removes every listener of the name that fits the arguments given. */
  off<Name extends EmitterName<Events>>(
    name: Name,
    listener?: EmitterHandler<Events, Name, never>,
    context?: Context,
    once?: boolean,
  ): this;
  /** The same as `off`. */
  removeListener<Name extends EmitterName<Events>>(
    name: Name,
    listener?: EmitterHandler<Events, Name, never>,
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

function add(
  emitter: unknown,
  name: unknown,
  fn: Callback,
  context: unknown,
  once: boolean,
): unknown {
  checkFunction('listener', fn);
  subscribe(emitter, name, new BoundEntry(fn, fn, context || emitter, once));
  return emitter;
}

function on(this: unknown, name: unknown, listener: Callback, context?: unknown): unknown {
  return add(this, name, listener, context, false);
}

function off(
  this: unknown,
  name: unknown,
  listener?: Callback,
  context?: unknown,
  once?: boolean,
): unknown {
  const list = listOf(this, name);
  if (!listener) list?.clear();
  else if (list) {
    for (const entry of list.findByKey(listener)) {
      const fitsContext = !context || (entry as BoundEntry).context === context;
      if (fitsContext && (!once || entry.once)) entry.end();
    }
  }
  return this;
}

const methods = {
  ...commonMethods(() => false),
  on,
  addListener: on,
  off,
  removeListener: off,
  once(name: unknown, listener: Callback, context?: unknown): unknown {
    return add(this, name, listener, context, true);
  },
  removeAllListeners(name?: unknown): unknown {
    if (name) listOf(this, name)?.clear();
    else channelsOf(this).clear();
    return this;
  },
  listenerCount(name: unknown): number {
    return listOf(this, name)?.count ?? 0;
  },
};

export const EventEmitter: EventEmitterClass = Object.assign(
  emitterClass<EventEmitterClass>(function (this: object) {
    initialise(this);
  }, methods),
  { prefixed: false },
);
