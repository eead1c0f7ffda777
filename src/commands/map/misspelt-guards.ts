// A Command object may have members of its own, so one whose type is inferred cannot be refused for an
// unknown key. It is refused for a key that is one slip away from a guard that it lacks.
import type { StandardSchema } from './schema.js';

type Guards = {
  canExecute: (...args: never) => unknown;
  schema: StandardSchema<unknown>;
};

type AfterFirst<Text> = Text extends `${string}${infer Others}` ? Others : never;
type FirstTwoSwapped<Text> = Text extends `${infer A}${infer B}${infer Others}`
  ? `${B}${A}${Others}`
  : never;

/** Whether the two are the same, but for one letter that is missing, added, wrong or out of place. */
type IsNear<Given, Meant> = [Given, Meant] extends [
  `${infer A}${infer GivenRest}`,
  `${infer B}${infer MeantRest}`,
]
  ? A extends B
    ? IsNear<GivenRest, MeantRest>
    : Meant extends
          GivenRest | FirstTwoSwapped<Given> | `${B}${Given & string}` | `${B}${GivenRest}`
      ? true
      : false
  : '' extends Given | AfterFirst<Given>
    ? '' extends Meant | AfterFirst<Meant>
      ? true
      : false
    : false;

type Slips<Command> = {
  [Key in keyof Command & string]: {
    [Guard in Exclude<keyof Guards, keyof Command>]: [
      IsNear<Lowercase<Key>, Lowercase<Guard>>,
      Command[Key],
    ] extends [true, Guards[Guard]]
      ? `${Key}, which should be ${Guard}`
      : never;
  }[Exclude<keyof Guards, keyof Command>];
}[keyof Command & string];

type SlipsIn<Handler> = Handler extends { execute: unknown } ? Slips<Handler> : never;

/** Turns a misspelt `canExecute` or `schema` into a compile error. Generic code passes unchecked. */
export type NoMisspeltGuard<Commands> = ([SlipsIn<Commands[keyof Commands]>] extends [never]
  ? [unknown]
  : [{ misspelt: SlipsIn<Commands[keyof Commands]> }])[0];
