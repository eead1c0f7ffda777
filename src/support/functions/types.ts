/** Any function. Inside the package, the types of the arguments are the business of whoever registered it. */
export type AnyFunction = (...args: never) => unknown;

export type Callback = (...args: unknown[]) => unknown;
