import type { LifetimeOptions } from '../../core/lifetime/owners.js';
import type { HeardName } from '../../events/event-map.js';
import type { AsReturnType } from '../../support/functions/generic-types.js';
import type { AnyFunction } from '../../support/functions/types.js';
import type { StandardSchema } from './schema.js';

/** A handler that can refuse, and can validate what `dispatch` is given. */
export interface CommandObject<Args extends unknown[] = [], Result = unknown, Meta = unknown> {
  execute: (...args: Args) => Result;
  /** False disables the command for these arguments. */
  canExecute?: ((...args: Args) => boolean) | undefined;
  /** A Standard Schema for the tuple of arguments. */
  schema?: StandardSchema<Readonly<Args>> | undefined;
  /** Your own description of it, such as a label and a key, for `metaOf`. */
  meta?: Meta | undefined;
}

/** How a command is registered. */
export interface RegisterOptions extends LifetimeOptions {
  /** Puts it above the name's other registrations, present and to come. The topmost that is not paused serves. */
  override?: boolean | undefined;
}

/** What can be registered for a command. */
export type Handler<Args extends unknown[], Result, Meta = unknown> =
  ((...args: Args) => Result) | CommandObject<Args, Result, Meta>;

type Signature<Declared> = Declared extends { execute: infer Execute }
  ? Execute
  : Exclude<Declared, undefined>;

/** The arguments of a command, declared as a function or as an object with `execute`. */
export type CommandArguments<Declared> =
  Signature<Declared> extends (...args: infer Args) => unknown ? Args : never;

/** The result of a command, declared as a function or as an object with `execute`. */
export type CommandResult<Declared> = [Declared] extends [unknown]
  ? AsReturnType<
      Signature<Declared> extends (...args: never) => infer Result ? Result : never,
      Declared
    >
  : never;

/** A handler that fits a declared command. */
export type HandlerOf<Declared, Meta = unknown> = [UnknownHandler] extends [Declared]
  ? UnknownHandler<Meta>
  : Handler<CommandArguments<Declared>, CommandResult<Declared>, Meta>;

/** What `register` takes. It is a HandlerOf, unless the caller is generic in the name. */
export type HandlerLike<Declared, Meta = unknown> =
  HandlerOf<Declared, Meta> | NoInfer<GenericHandler<Declared, Meta>>;

/** The ways in which a wrapper that is generic in the name may type its handler. */
type GenericHandler<Declared, Meta> = ([Declared] extends [unknown]
  ? [never]
  : [Declared] extends [AnyFunction]
    ? [
        | Declared
        | Handler<Parameters<Declared>, ReturnType<Declared>, Meta>
        | { execute: Declared; meta?: Meta | undefined },
      ]
    : [Declared])[0];

/** The shape of a map of commands: each name has a function or a Command object. */
export type CommandSet<Commands, Meta = unknown> = {
  [Name in keyof Commands]: HandlerOf<Commands[Name], Meta>;
};

/** Written as methods, whose parameters a handler may narrow. */
type UnknownCommandObject<Meta = unknown> = {
  execute(...args: unknown[]): unknown;
  canExecute?(...args: unknown[]): boolean;
  schema?: StandardSchema<readonly unknown[]> | undefined;
  meta?: Meta | undefined;
};

type UnknownHandler<Meta = unknown> = UnknownCommandObject<Meta> | UnknownCommandObject['execute'];

/** The commands of a map that was given none: any name, any handler, and unchecked arguments. */
export type UnknownCommands = Record<string | number, UnknownHandler>;

/** The names in a map of commands. */
export type CommandName<Commands> = keyof Commands & (string | number);

/** A name as `names` gives it. A number that came as the key of an object is a string there. */
export type ListedName<Commands> = CalledName<Commands> | `${CalledName<Commands> & number}`;

type CalledName<Commands> = HeardName<Commands> & CommandName<Commands>;

/** One call of a command, as middleware sees it. Checking `name` narrows `args`. */
export type CommandCall<Commands = UnknownCommands> = {
  [Name in CalledName<Commands>]: {
    readonly name: Name;
    readonly args: Readonly<CommandArguments<Commands[Name]>>;
  };
}[CalledName<Commands>];

/** Wraps each command: `next` runs the rest of the chain, and the caller gets what this returns. */
export type Middleware<Commands = UnknownCommands> = (
  call: CommandCall<Commands>,
  next: () => unknown,
) => unknown;

/** Middleware that hands back what `next` gave, so that `execute` still returns what its type says. */
export type SyncMiddleware<Commands = UnknownCommands> = <Result>(
  call: CommandCall<Commands>,
  next: () => Result,
) => Result;
