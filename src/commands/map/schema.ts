import { refuse } from '../../support/arguments/checks.js';
import { isThenable } from '../../support/arguments/kinds.js';
import { describe } from '../../support/errors/describe.js';
import { InvalidArgumentsError, type SchemaIssue } from './errors.js';

/** What a schema makes of a value: its output, or what is wrong with it. */
export type Verdict<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | { readonly issues: readonly SchemaIssue[] };

/** The part of the Standard Schema interface that validation needs. zod and valibot have it. */
export interface StandardSchema<Output> {
  readonly '~standard': {
    readonly validate: (value: unknown) => Verdict<Output> | Promise<Verdict<Output>>;
  };
}

// Spreading a far longer array overflows the stack.
export const MAX_ARGUMENTS = 10_000;

/** The arguments for a handler, from what came from outside. It is a promise only if the schema's is. */
export function parseArguments(
  command: string,
  args: unknown,
  schema: StandardSchema<readonly unknown[]> | undefined,
): readonly unknown[] | Promise<readonly unknown[]> {
  if (!Array.isArray(args)) {
    const message = `Expected an array of arguments, not ${describe(args)}. Pass a single one as [value]`;
    throw new InvalidArgumentsError(command, [{ message }]);
  }
  if (args.length > MAX_ARGUMENTS) {
    const message = `Expected an array of at most ${MAX_ARGUMENTS} arguments`;
    throw new InvalidArgumentsError(command, [{ message }]);
  }
  if (!schema) return args;
  const verdict = schema['~standard'].validate(args);
  if (!isThenable(verdict)) return accept(command, verdict);
  return Promise.resolve(verdict).then((settled) => accept(command, settled));
}

function accept(command: string, verdict: Verdict<readonly unknown[]>): readonly unknown[] {
  if (verdict.issues) throw new InvalidArgumentsError(command, verdict.issues);
  if (!Array.isArray(verdict.value)) {
    refuse(
      `The output of the schema of ${describe(command)}`,
      'a tuple of arguments',
      verdict.value,
    );
  }
  return verdict.value;
}
