import { recogniseAcrossCopies } from '../../support/errors/across-copies.js';
import { describe } from '../../support/errors/describe.js';
import { list } from '../../support/errors/list.js';
import { didYouMean } from '../../support/errors/nearest.js';

/** One thing that a schema found wrong. */
export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** What the errors of a CommandMap share. */
class CommandError extends Error {
  /** The name that was asked for. */
  readonly command: string;

  constructor(command: string, message: string) {
    super(message);
    this.command = command;
  }
}

/**
 * No command has this name.
 *
 * @example
 * ```ts
 * if (error instanceof UnknownCommandError) console.log(error.suggestion);
 * ```
 */
export class UnknownCommandError extends CommandError {
  override readonly name = 'UnknownCommandError';
  /** The nearest registered name, if any is near. */
  readonly suggestion: string | undefined;

  constructor(command: string, suggestion?: string) {
    super(command, `Unknown command ${describe(command)}.${didYouMean(suggestion)}`);
    this.suggestion = suggestion;
  }
}

/**
 * A command with this name is registered already.
 *
 * @example
 * ```ts
 * if (error instanceof DuplicateCommandError) console.log(error.command);
 * ```
 */
export class DuplicateCommandError extends CommandError {
  override readonly name = 'DuplicateCommandError';

  constructor(
    command: string,
    cure = 'Dispose the first registration, choose another name, or pass { override: true }.',
  ) {
    super(command, `Command ${describe(command)} is registered already. ${cure}`);
  }
}

/**
 * The command is paused, or its `canExecute` said no.
 *
 * @example
 * ```ts
 * if (error instanceof CommandDisabledError) beep();
 * ```
 */
export class CommandDisabledError extends CommandError {
  override readonly name = 'CommandDisabledError';

  constructor(command: string, reason: string) {
    super(command, `Command ${describe(command)} is disabled: ${reason}.`);
  }
}

/**
 * `dispatch` was given arguments that the command's schema does not accept.
 *
 * @example
 * ```ts
 * if (error instanceof InvalidArgumentsError) response.statusCode = 400;
 * ```
 */
export class InvalidArgumentsError extends CommandError {
  override readonly name = 'InvalidArgumentsError';
  /** What the schema found. */
  readonly issues: readonly SchemaIssue[];

  constructor(command: string, issues: readonly SchemaIssue[]) {
    super(command, `Invalid arguments for ${describe(command)}: ${list(issues.map(locate), '; ')}`);
    this.issues = issues;
  }
}

recogniseAcrossCopies({
  UnknownCommandError,
  DuplicateCommandError,
  CommandDisabledError,
  InvalidArgumentsError,
});

function locate({ message, path = [] }: SchemaIssue): string {
  const keys = Array.from(
    path,
    (step) => `[${describe(typeof step === 'object' ? step.key : step)}]`,
  );
  return keys.length > 0 ? `args${keys.join('')}: ${message}` : message;
}
