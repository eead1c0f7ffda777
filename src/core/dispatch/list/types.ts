export type { AnyFunction, Callback } from '../../../support/functions/types.js';

/** The name of an event. 1 and '1' are two spellings of one name. */
export type Name = string | number | symbol;

/** Gets the name of the list too, or for a list with none the dispatch's first argument. */
export type ErrorHandler = (error: unknown, name: unknown) => unknown;

/** What an emitter has its dispatches do with a listener's error. */
export interface ErrorPolicy {
  readonly onError?: ErrorHandler | undefined;
  /** Whether the first error ends the dispatch. */
  readonly bail?: boolean | undefined;
  /** Whether the first argument of each dispatch is the name of a method. */
  readonly callsMethods?: boolean | undefined;
}

/** What a dispatch needs to know of its list to report an error. */
export interface Reporter {
  readonly name?: Name | undefined;
  readonly policy: ErrorPolicy | undefined;
}
