import type { AsReturnType } from '../support/functions/generic-types.js';

/** The names of an interface's methods, optional ones included. */
export type MethodName<Methods> = {
  [Name in keyof Methods]-?: NonNullable<Methods[Name]> extends (...args: never) => unknown
    ? Name
    : never;
}[keyof Methods] &
  keyof Methods;

/** The parameters of a method that may be optional. */
export type MethodArguments<Method> = Method extends (...args: infer Args) => unknown
  ? Args
  : never;

/** The result of a method that may be optional. */
export type MethodResult<Method> = [Method] extends [unknown]
  ? AsReturnType<Method extends (...args: never) => infer Result ? Result : never, Method>
  : never;

/** How a MulticastDelegate behaves. */
export interface MulticastDelegateOptions<Methods> {
  /** Gets each error and rejection of an implementer, in place of the caller of `invoke`. */
  onError?: ((error: unknown, name: MethodName<Methods>) => void) | undefined;
  /** Has the first error end the call, so that later implementers are not called. */
  bail?: boolean | undefined;
}

/** An implementer, as the delegates see it at run time. */
export type Implementer = Partial<Record<PropertyKey, (...args: unknown[]) => unknown>>;
