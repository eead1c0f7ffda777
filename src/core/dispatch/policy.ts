import { checkBoolean, errorHandlerIn } from '../../support/arguments/checks.js';
import type { ErrorHandler, ErrorPolicy } from './list/types.js';

/** Checks the options of an emitter, and gives their policy for errors, unless that is the usual one. */
export function policyIn(options: {
  onError?: unknown;
  bail?: boolean | undefined;
}): ErrorPolicy | undefined {
  const onError = errorHandlerIn(options) as ErrorHandler | undefined;
  const { bail = false } = options;
  checkBoolean('bail', bail);
  return onError || bail ? { onError, bail } : undefined;
}
