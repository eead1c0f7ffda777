// The types that are worked out from a map of events. They read it through `Required`, as an event may be optional.
import type { ListenerForEach } from './unions.js';

/** The shape of an event map: each name has the tuple of its arguments. */
export type EventMap<Events> = { [Name in keyof Events]: unknown[] };

/**
 * Puts a sentence into the compiler's error for a wrong event map. It also refuses a union of names,
 * which would pass for an EventMap: any string has a `charAt`, and any number a `toFixed`.
 */
export interface MustBe<Sentence> {
  charAt?: unknown[] | Sentence;
  toFixed?: unknown[] | Sentence;
}

/** The map of a dispatcher that was given none: any name, with unknown arguments. */
export type UnknownEvents = Record<string | number | symbol, unknown[]>;

/** The names in an event map. */
export type EventName<Events> = keyof Events & (string | number | symbol);

/** A name as a listener is told it. In a map that takes any string, a number counts as a string. */
export type HeardName<Events> = EventName<Events> &
  (string extends keyof Events ? string | symbol : unknown);

/**
 * One event's arguments. Without NoInfer the compiler compares each call with every event of the
 * map, which takes seconds once there are hundreds.
 */
export type EventArguments<Events extends EventMap<Events>, Name extends keyof Events> = NoInfer<
  Required<Events>[Name]
>;

/**
 * The same, in a form whose parameters an editor lists by name, which NoInfer prevents. It spares the
 * compiler that comparison too, as it is no more than an array until the name is known.
 */
export type EmitArguments<Events extends EventMap<Events>, Name extends keyof Events> = [
  Required<Events>[Name],
  unknown[],
][[Name] extends [never] ? 1 : 0];

/** A listener for one event; whatever it returns besides `STOP` is ignored. */
export type EventListener<Events extends EventMap<Events>, Name extends keyof Events> = NoInfer<
  (...args: Required<Events>[Name]) => unknown
>;

/** What a dispatcher takes as a listener. For a union of names, it must fit each. */
export type EventListenerLike<Events extends EventMap<Events>, Name extends keyof Events> =
  EventListener<Events, Name> | ListenerForEach<Required<Events>[Name]>;

/** One emit: its name, and then its arguments. Checking the name narrows the rest. */
export type EventTuple<
  Events extends EventMap<Events>,
  Names extends keyof Events = HeardName<Events>,
> = {
  [Name in Names]-?: [name: Name, ...args: Required<Events>[Name]];
}[Names];

/** How an EventDispatcher behaves. */
export interface EventDispatcherOptions<Events> {
  /** Gets each error and rejection of a listener, in place of the caller of `emit`. */
  onError?: ((error: unknown, name: HeardName<Events>) => void) | undefined;
  /** Has the first error end the dispatch, so that later listeners are not called. */
  bail?: boolean | undefined;
}
