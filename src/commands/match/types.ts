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
export type AllCases<Value, Key extends keyof Value> = MatcherCases<Value, Key, [], unknown>;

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
