import type { Anything } from '../support/functions/generic-types.js';
import type { Placeholder } from './placeholders.js';

type Positions = [1, 2, 3, 4, 5, 6, 7, 8, 9];
type Numbered = Placeholder<Positions[number]>;
type Rest = Placeholder<'rest'>;

/** The parameters after the first. A rest parameter never runs out. */
type Tail<Params extends unknown[]> = Params extends unknown
  ? ((...args: Params) => void) extends (first: never, ...others: infer Others) => void
    ? Others
    : never
  : never;

type OrPlaceholders<Params extends unknown[]> = { [Key in keyof Params]: Params[Key] | Numbered };

/** Every way to fill some leading parameters and leave the others to `_rest`. */
type EndingInRest<Params extends unknown[], Filled extends unknown[] = []> =
  | [...Filled, Rest]
  | ('0' extends keyof Params
      ? EndingInRest<Tail<Params>, [...Filled, Params[0] | Numbered]>
      : Params extends []
        ? never
        : [...Filled, ...(Params[number] | Numbered)[], Rest]);

/** What may be listed for a function that takes `Params`. */
type Listable<Params extends unknown[]> = OrPlaceholders<Params> | ListableWithRest<Params>;
type ListableWithRest<Params extends unknown[]> = Params extends unknown
  ? EndingInRest<Params>
  : never;

/** Of a union of parameter lists, such as a generic `emit` has, those that `Listed` fits. */
type Fitting<Params extends unknown[], Listed, All = Params> = Params extends unknown
  ? [All] extends [Params]
    ? Params
    : [Listed] extends [Listable<Params>]
      ? Params
      : never
  : never;

/**
 * `Listed` if it fits. If not, the form that was probably meant, for the compiler to compare with.
 * `Params` is `never` until the compiler has read the target, which for a literal with methods is late.
 */
export type BoundArguments<Params extends unknown[], Listed extends unknown[]> = [Params] extends [
  never,
]
  ? Listed
  : [Listed] extends [Listable<Params>]
    ? Listed
    : EndsInRest<Listed> extends true
      ? ListableWithRest<Params>
      : OrPlaceholders<Params>;

/**
 * Every value fits this, and only a placeholder gives a `Position`. So the compiler can tell one from a
 * value whose type is a type parameter, where it would put off a plain test until that is known.
 */
type Perhaps<Position> = { readonly callwirePlaceholder: Position } | Anything;

type EndsInRest<Listed> = Listed extends [...unknown[], Perhaps<infer Position>]
  ? [Position] extends ['rest']
    ? true
    : false
  : false;

/** Whether the first listed argument is the placeholder `Mark`. One typed `any` is a plain value. */
type StartsWith<Listed extends unknown[], Mark> = Listed extends [
  Perhaps<infer Position>,
  ...unknown[],
]
  ? unknown extends Position
    ? false
    : [Listed[0]] extends [Mark]
      ? true
      : false
  : false;

type FirstIsOptional<Params extends unknown[]> = '0' extends keyof Params
  ? [] extends Params
    ? true
    : false
  : false;

/** The first parameter alone, as a tuple that keeps its name. */
type FirstOf<Params extends unknown[]> = '0' extends keyof Params
  ? Required<Params> extends [...infer First extends [unknown], ...unknown[]]
    ? First
    : [unknown]
  : [unknown];

/** How the function uses one call argument: its type, whether it must be there, and the parameter that it is named after. */
type Use<Type = unknown, Need = 'unused' | 'optional' | 'required', Label = [unknown]> = {
  type: Type;
  need: Need;
  label: Label;
};

/** The compiler takes a placeholder for the type argument of a generic function. Such a parameter takes anything. */
type IfUnfixed<Param> = Param extends Numbered | Rest ? unknown : never;

type UseOf<
  Mark,
  Params extends unknown[],
  Listed extends unknown[],
  Found extends Use = Use<unknown, 'unused'>,
> = Listed extends [unknown, ...infer Others]
  ? UseOf<
      Mark,
      Tail<Params>,
      Others,
      StartsWith<Listed, Mark> extends true
        ? Use<
            Found['type'] & (Params[0] | IfUnfixed<Params[0]>),
            FirstIsOptional<Params> extends true
              ? Found['need'] extends 'required'
                ? 'required'
                : 'optional'
              : 'required',
            FirstOf<Params>
          >
        : Found
    >
  : Found;

/** The parameters that are left for `_rest`, if it is listed. */
type LeftForRest<Params extends unknown[], Listed extends unknown[]> = Listed extends [
  unknown,
  ...infer Others,
]
  ? StartsWith<Listed, Rest> extends true
    ? { [At in keyof Params]: Params[At] | IfUnfixed<Params[At]> }
    : LeftForRest<Tail<Params>, Others>
  : [];

/** One parameter of `Type`, with the name that it has in `Label`. */
type Labelled<Label, Type> = { [At in keyof Label]: Type } extends infer One extends [unknown]
  ? One
  : [Type];

/** Puts one call argument before the later ones. It is optional if it and all of them are. */
type Prepend<
  Argument extends Use,
  Later extends unknown[],
  One extends [unknown] = Labelled<Argument['label'], Argument['type']>,
> = Argument['need'] extends 'required'
  ? [...One, ...Later]
  : [] extends Later
    ? [...Partial<One>, ...Later]
    : [...One, ...Later];

/** The parameters of the bound function. */
export type CallArguments<Params extends unknown[], Listed extends unknown[]> = FromHighest<
  [Fitting<Params, Listed>] extends [never] ? Params : Fitting<Params, Listed>,
  Listed
>;

/** Builds them from `_9` down. Unused ones at the end are left out. */
type FromHighest<
  Params extends unknown[],
  Listed extends unknown[],
  Unseen = Positions,
  Later extends unknown[] = LeftForRest<Params, Listed>,
  Started = false,
> = Unseen extends [...infer Lower, infer Highest extends number]
  ? UseOf<Placeholder<Highest>, Params, Listed> extends infer Argument extends Use
    ? [Argument['need'], Started] extends ['unused', false]
      ? FromHighest<Params, Listed, Lower, Later>
      : FromHighest<Params, Listed, Lower, Prepend<Argument, Later>, true>
    : never
  : Later;

/** An object whose `Name` is a method. */
export type WithMethod<Name extends PropertyKey> = Record<Name, (...args: never) => unknown>;

/** As `Parameters`, for a type that is not yet known to be a function. */
export type ParamsOf<Method> = Method extends (...args: infer Params) => unknown ? Params : never;

/** As `ReturnType`, for a type that is not yet known to be a function. */
export type ResultOf<Method> = Method extends (...args: never) => infer Result ? Result : never;

type HasOverloads<Fn> = Fn extends { (...args: infer A): infer R; (...args: infer B): infer S }
  ? [A, R, B, S] extends [B, S, A, R]
    ? false
    : true
  : false;

/** Whether a bound function has all that it has: no properties, no `new`, and no need of a `this`. */
type IsBare<Fn> = Fn extends abstract new (...args: never) => unknown
  ? false
  : [keyof Fn, unknown] extends [never, ThisParameterType<Fn>]
    ? true
    : false;

/** `never`, unless the function has overloads, and binding leaves its type as it is. */
export type Overloaded<Fn> = [HasOverloads<Fn>, IsBare<Fn>] extends [true, true] ? unknown : never;
