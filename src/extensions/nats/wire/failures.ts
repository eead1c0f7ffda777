// How a call, or what it keeps, fails for want of a server.
import { describe } from '../../../support/errors/describe.js';
import { list } from '../../../support/errors/list.js';
import { OutcomeUnknownError, UnreachableError } from '../../links/errors.js';
import type { WireName } from '../../links/wire/messages.js';

export function notRun(name: WireName, why: string, options?: ErrorOptions): UnreachableError {
  return new UnreachableError(`${describe(name)} did not run, as ${why}.`, options);
}

export function outcomeUnknown(name: WireName, why: string): OutcomeUnknownError {
  return new OutcomeUnknownError(
    `The outcome of ${describe(name)} is unknown, as ${why}. It may have run.`,
  );
}

export function callbacksLost(names: WireName[], why: string): Error {
  const calls = list(Array.from(new Set(names), (name) => describe(name)));
  return new Error(
    `The callbacks that were kept for ${calls} have ended, as ${why}. Call again to get new ones.`,
  );
}
