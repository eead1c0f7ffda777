import type { Anything, IfGeneric } from '../../support/functions/generic-types.js';

type Missing = null | undefined;

/** The key that a tag has among the cases. A member of an enum has the same one as its plain value. */
type CaseKey<Tag> = Tag extends string | number | boolean | Missing ? `${Tag}` : Tag & PropertyKey;

/** The members of a union whose tag can be one of `Keys`. */
type Matched<Value, Key extends keyof Value, Keys> = Value extends unknown
  ? [CaseKey<Keys> & CaseKey<Value[Key]>] extends [never]
    ? never
    : Value
  : never;

/** The members of a union whose tag can be something other than `Keys`. */
export type Unmatched<Value, Key extends keyof Value, Keys> = Value extends unknown
  ? [CaseKey<Value[Key]>] extends [CaseKey<Keys>]
    ? never
    : Value
  : never;

/** A function for each tag, which gets the members with that tag. */
export type AllCases<Value, Key extends keyof Value, Result = unknown> = MatcherCases<
  Value,
  Key,
  [],
  Result
>;

/**
 * The same, for functions that take further arguments and have one type of result. A case for
 * `undefined` or `null` is optional, as the program may have ruled those out.
 */
export type MatcherCases<Value, Key extends keyof Value, Args extends unknown[], Result> = {
  [Tag in keyof CaseKeys<Value[Key]>]: (value: Matched<Value, Key, Tag>, ...args: Args) => Result;
};

/** One type is mapped over this, as TypeScript 5.4 gives no parameter types through an intersection of two. */
type CaseKeys<Tags> = Record<CaseKey<Exclude<Tags, Missing>>, unknown> &
  Partial<Record<CaseKey<Tags & Missing>, unknown>>;

/** Turns a misspelt case into a compile error. */
export type NoOtherKeys<Cases, Tags> =
  CaseKey<keyof Cases> extends CaseKey<Tags>
    ? unknown
    : { notACase: Exclude<CaseKey<keyof Cases>, CaseKey<Tags>> };

/** What any of the cases returns. */
export type CaseResult<Cases> = {
  [Tag in keyof Cases]-?: Cases[Tag] extends ((value: never) => infer Result) | undefined
    ? Result
    : never;
}[keyof Cases];

/** A sentence for the compiler's error, where a matcher was not told what it is for. */
export type NeedsAnnotation<Key> = [Key] extends [never]
  ? 'a matcher takes its types from an annotation, as in const area: (shape: Shape) => number = matcher(...)'
  : never;

/** What a case may return: anything, but a literal in it stays one if the caller's context wants that. */
type Hint<Wanted> = unknown extends Wanted ? unknown : NoInfer<Wanted> | Anything;

/** Comes to `Result`. It names `Wanted` so that the compiler infers that from where the call stands. */
export type MatchResult<Result, Key, Wanted> = [Key] extends [PropertyKey] ? Result : Wanted;

/** The cases of a `match` with no fallback. */
export type EveryCase<Value, Key extends keyof Value, Cases, Wanted> =
  | (AllCases<Value, Key, Hint<Wanted>> & NoOtherKeys<Cases, Value[Key]>)
  | IfGeneric<Value, GenericCases<Value, Key, Cases> & NoneMissing<Value, Key, Cases>>;

/** The cases of a `match` with a fallback. */
export type SomeCases<Value, Key extends keyof Value, Cases, Wanted> =
  | (Partial<AllCases<Value, Key, Hint<Wanted>>> & NoOtherKeys<Cases, Value[Key]>)
  | IfGeneric<Value, GenericCases<Value, Key, Cases>>;

// The compiler cannot list the tags of a type parameter, but these two ask each member of its constraint.

/** Each case takes its members, and is refused unless one of them has its tag. */
type GenericCases<Value, Key extends keyof Value, Cases> = {
  [Tag in keyof Cases]: ((value: Matched<Value, Key, Tag>) => unknown) &
    (Value extends unknown
      ? [Matched<Value, Key, Tag>] extends [never]
        ? [never]
        : [unknown]
      : never)[0];
};

/** Refuses the cases if a member has none. What is assigned through a union of indexes must fit each. */
type NoneMissing<Value, Key extends keyof Value, Cases> = {
  covered: unknown;
  missing: never;
}[Value extends unknown
  ? CaseKey<Exclude<Value[Key], Missing>> extends CaseKey<keyof Cases>
    ? 'covered'
    : 'missing'
  : never];
