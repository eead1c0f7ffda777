import { checkBoolean, checkFunction, checkObject } from '../../support/arguments/checks.js';
import { asWork } from '../lifetime/drain/blame.js';
import type { ErrorHandler, ErrorPolicy } from './list/types.js';

interface ErrorOptions {
  onError?: unknown;
  bail?: boolean | undefined;
}

/** Checks a constructor's options, and gives their `onError`. It is told the name only if `tellsName`. */
export function errorHandlerIn(options: ErrorOptions, tellsName = false): ErrorHandler | undefined {
  checkObject('options', options);
  const { onError } = options;
  if (onError === undefined) return undefined;
  checkFunction('onError', onError);
  const handle = asWork(onError as (error: unknown, name?: unknown) => unknown);
  return tellsName ? handle : (error) => handle(error);
}

/** Checks the options of an emitter, and gives their policy for errors, unless that is the usual one. */
export function policyIn(options: ErrorOptions, tellsName = true): ErrorPolicy | undefined {
  const onError = errorHandlerIn(options, tellsName);
  const { bail = false } = options;
  checkBoolean('bail', bail);
  return onError || bail ? { onError, bail } : undefined;
}
