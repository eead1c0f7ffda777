// The two ways in which a call fails for want of a server.
import { describe } from '../errors/describe';
import { OutcomeUnknownError, UnreachableError } from '../remote/errors';
import type { WireName } from '../remote/wire/messages';

export function notRun(name: WireName, why: string, options?: ErrorOptions): UnreachableError {
  return new UnreachableError(`${describe(name)} did not run, as ${why}.`, options);
}

export function outcomeUnknown(name: WireName, why: string): OutcomeUnknownError {
  return new OutcomeUnknownError(
    `The outcome of ${describe(name)} is unknown, as ${why}. It may have run.`,
  );
}
