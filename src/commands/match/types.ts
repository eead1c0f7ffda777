/** The key that a tag has among the cases. */
type CaseKey<Tag> = Tag extends boolean ? `${Tag}` : Tag & PropertyKey;

/** The members of a union whose tag can be one of `Keys`. */
type Matched<Value, Key extends keyof Value, Keys> = Value extends unknown
  ? [Keys & CaseKey<Value[Key]>] extends [never]
    ? never
    : Value
  : never;

/** The members of a union whose tag can be something other than `Keys`. */
export type Unmatched<Value, Key extends keyof Value, Keys> = Value extends unknown
  ? [CaseKey<Value[Key]>] extends [Keys]
    ? never
    : Value
  : never;

/** A function for each tag, which gets the members with that tag. */
export type AllCases<Value, Key extends keyof Value> = {
  [Tag in CaseKey<Value[Key]>]: (value: Matched<Value, Key, Tag>) => unknown;
};

/** Turns a misspelt case into a compile error. */
export type NoOtherKeys<Cases, Tags> =
  keyof Cases extends CaseKey<Tags> ? unknown : { notACase: Exclude<keyof Cases, CaseKey<Tags>> };

/** What any of the cases returns. */
export type CaseResult<Cases> = {
  [Tag in keyof Cases]-?: Cases[Tag] extends ((value: never) => infer Result) | undefined
    ? Result
    : never;
}[keyof Cases];
