import type { UnknownEvents } from '../../events/event-map.js';
import type { NoContext } from '../../events/unions.js';
import type { AnyFunction } from '../../support/functions/types.js';
import type { GenericParameters, IfGeneric } from '../../support/functions/generic-types.js';

/** The events of an emitter: a map of tuples, a map of functions, or a union of names. */
export type EmitterEvents<Events> =
  PropertyKey | { [Name in keyof Events]: readonly unknown[] | ((...args: never) => unknown) };

/** The events of an emitter that was given none: any name, with unknown arguments. */
export type AnyEvents = string | symbol;

/** The names of an emitter's events. */
export type EmitterName<Events> = [Events] extends [PropertyKey]
  ? NoInfer<Events>
  : keyof NoInfer<Events>;

/** Any name, for an emitter that was given no events. It lets an override take fewer names. */
export type UntypedName<Events> = [Events, AnyEvents] extends [PropertyKey, Events]
  ? AnyEvents
  : never;

type ArgumentsIn<Declared> = Declared extends readonly [...infer Args]
  ? Args
  : Declared extends (...args: infer Args) => unknown
    ? Args
    : never;

/** The arguments of one of an emitter's events. */
export type EmitterArguments<Events, Name> = [Events] extends [PropertyKey]
  ? unknown[]
  : ArgumentsIn<Declared<Events, Name>>;

/** What `emit` takes. It is the event's arguments, unless the caller is generic in the name. */
export type EmitterArgumentsLike<Events, Name> =
  EmitterArguments<Events, Name> | GenericArguments<Declared<Events, Name>>;

/** The ways in which a wrapper that is generic in the name may type its arguments. */
type GenericArguments<Declared> =
  GenericParameters<Declared> | IfGeneric<Declared, Declared & unknown[]>;

type Declared<Events, Name> = Events[Name & keyof Events];

/** Taken from a method, so that a listener may say more exactly what it gets. */
type Untyped<This> = { method(this: This, ...args: unknown[]): unknown }['method'];

/** A listener for one of an emitter's events. */
export type EmitterHandler<Events, Name, This = unknown> = NoInfer<
  [Events] extends [PropertyKey]
    ? Untyped<This>
    : (this: This, ...args: EmitterArguments<Events, Name>) => unknown
>;

/** What `on` takes. It is an EmitterHandler, unless the caller is generic in the name. */
export type EmitterHandlerLike<Events, Name, This = unknown> =
  | EmitterHandler<Events, Name, This>
  | IfGeneric<Name, GenericHandler<Declared<Events, Name>> & NoContext>;

/** The ways in which a wrapper that is generic in the name may type its listener. */
type GenericHandler<Declared> = ([Declared] extends [AnyFunction]
  ? [Declared | ((...args: Parameters<Declared>) => unknown)]
  : [Declared] extends [readonly unknown[]]
    ? [(...args: Declared) => unknown]
    : [never])[0];

/** An emitter's events as the map that an EventDispatcher takes. */
export type DispatcherEvents<Events> = unknown extends Events
  ? UnknownEvents
  : {
      [Name in EmitterName<Events> & PropertyKey]: EmitterArguments<Events, Name>;
    };

/** A name as `eventNames` gives it. */
export type NameAsKey<Name> = Name extends number ? `${Name}` : Name;

declare const EVENTS: unique symbol;

/** Either emitter. */
export interface EmitterOf<Events> {
  /** For the compiler only, which reads the events from it. Any emitter passes for an untyped one. */
  readonly [EVENTS]?: AnyEvents extends Events ? unknown : Events;
  eventNames(): unknown;
}

/** What both emitters have alike. */
export interface CommonMethods<Events> extends EmitterOf<Events> {
  /** Calls the name's listeners, then throws what they threw. True if there were any. */
  emit<Name extends EmitterName<Events>>(
    name: Name | UntypedName<Events>,
    ...args: EmitterArgumentsLike<Events, Name>
  ): boolean;
  /** Removes the listeners of a name, or with no name those of all. */
  removeAllListeners(name?: EmitterName<Events>): this;
  /** The name's listeners, in the order of their calls. */
  listeners<Name extends EmitterName<Events>>(name: Name): EmitterHandler<Events, Name>[];
  /** The names that have listeners. */
  eventNames(): NameAsKey<EmitterName<Events>>[];
}
