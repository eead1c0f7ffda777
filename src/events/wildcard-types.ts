// The types of `onAny` and `onMatch`, and of passing on what they hear.
import type { EventMap, EventName, EventTuple, HeardName } from './event-map.js';
import type { FitsEach, IsErased, IsUnion, NoContext, NotThisOverload } from './unions.js';

/** For the compiler only: says of an argument which events it may have come from. */
type From<Argument, Event> = Argument extends null | undefined
  ? Argument
  : Argument & { '~source'?: Event };

/**
 * The parameters of a wildcard listener. In `(name, ...args) => {}` the compiler gives `args` the type
 * of every element, the name's too. Where that would widen it, an index signature keeps the name out.
 * Such a tuple turns into a plain array when it is spread, so its elements say where they are from.
 */
type Heard<Events extends EventMap<Events>, Names extends keyof Events> = EventTuple<
  Events,
  Names
> &
  WithoutName<EventTuple<Events, Names>, Names, Required<Events>[Names][number]>;

type WithoutName<Event, Names, Argument> = [Names] extends [Argument]
  ? unknown
  : [Argument] extends [never]
    ? unknown
    : { [index: number]: From<Argument, Event> };

type Positional<Name, Argument> = ((name: Name, ...args: Argument[]) => unknown) & NoContext;

/** A listener for every event, or for some: it gets the name, then the arguments. */
export type AnyEventListener<
  Events extends EventMap<Events>,
  Names extends keyof Events = HeardName<Events>,
> =
  | ((...event: Heard<Events, Names>) => unknown)
  | Positional<Heard<Events, Names>[0], Heard<Events, Names>[number]>
  | Positional<Names, Required<Events>[Names][number]>
  | FitsEach<EventTuple<Events, Names>>;

/** The events that the elements of a spread array say they are from, if they do. */
type SourceOf<Element> = Element extends { '~source'?: infer Event }
  ? unknown extends Event
    ? never
    : Event
  : never;

/** The events that a call's arguments were spread from, or `never` for arguments that were written out. */
type Spread<Event extends unknown[]> =
  true extends IsUnion<Event>
    ? Origin<Event>
    : // An argument that is still being typed is unknown.
      [unknown] extends [Event[number]]
      ? never
      : SourceOf<Event[number]>;

type Origin<Event extends unknown[]> = [SourceOf<Event[number]>] extends [never]
  ? Event
  : SourceOf<Event[number]>;

/** The parameters of the ordinary overload, for the name that a call begins with. */
type Ordinary<
  Events extends EventMap<Events>,
  Event extends unknown[],
  Name extends keyof Events = [Event[0]] extends [keyof Events] ? Event[0] : keyof Events,
> = [name: Name, ...args: Required<Events>[Name]];

/**
 * For a call that the ordinary overload has refused. Of a wrong count of arguments the compiler reports
 * the last overload's, so this must want the true count. For any other fault it must stay out of the error.
 */
type Refused<Event extends unknown[], Wanted> =
  true extends IsUnion<Wanted>
    ? NotThisOverload
    : { [At in keyof Event]: never } extends Wanted
      ? NotThisOverload
      : Wanted extends unknown[]
        ? Wanted
        : never;

/** Whether it is a name and then an array of `any`, as in `emit('hit', ...JSON.parse(text))`. */
type IsUnchecked<Events, Event extends unknown[]> = [Event, IsErased<Event[1]>, number] extends [
  [keyof Events, ...unknown[]],
  true,
  Event['length'],
]
  ? true
  : false;

/** Whether the ordinary overload would take it, as it does each of `Parameters<typeof emit>`. */
type IsCall<Events extends EventMap<Events>, Event> = Event extends [
  infer Name extends keyof Events,
  ...infer Args,
]
  ? Args extends Required<Events>[Name]
    ? true
    : false
  : false;

/** An emit that is passed on whole, as in `emit(...event)`. */
export type SpreadEvent<Events extends EventMap<Events>, Event extends unknown[]> =
  IsErased<Event> extends true
    ? Event
    : [Spread<Event>] extends [never]
      ? true extends IsUnchecked<Events, Event>
        ? Event
        : true extends IsCall<Events, Event>
          ? // A half-typed argument is `any`. If this overload took that as it is, an editor would show it.
            IsErased<Event[0]> extends true
            ? Event
            : Ordinary<Events, Event>
          : Refused<Event, Ordinary<Events, Event>>
      : [Spread<Event>] extends [EventTuple<Events, EventName<Events>>]
        ? Event
        : false extends IsCall<Events, Event>
          ? ['an event of this dispatcher']
          : Event;

type StartingWith<Names, Prefix extends string> = Names extends string | number
  ? `${Names}` extends `${Prefix}${string}`
    ? Names
    : Prefix extends Names
      ? Names
      : never
  : never;

/** The names that a pattern such as `user.*` stands for. */
export type MatchedName<Events, Pattern> = keyof Events &
  (Pattern extends `${infer Prefix}*` ? StartingWith<HeardName<Events>, Prefix> : never);

/** The pattern itself, or a sentence for the compiler's error if it fits no name. */
export type EventPattern<Events, Pattern> = [MatchedName<Events, Pattern>] extends [never]
  ? 'a pattern that fits the name of an event'
  : Pattern;
