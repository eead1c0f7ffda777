// What most hosts offer and the language does not, each with a way to do without.

/** Milliseconds from some fixed moment. */
export function now(): number {
  return typeof performance === 'object' ? performance.now() : Date.now();
}

/** The error that `AbortSignal.timeout` aborts with. */
export function timeoutError(message: string): Error {
  return hostError('TimeoutError', message);
}

/** A DOMException, or else an Error of that name. */
export function hostError(name: string, message: string): Error {
  return typeof DOMException === 'function'
    ? new DOMException(message, name)
    : Object.assign(new Error(message), { name });
}

/** For an error that has nobody to be thrown to. It is not lost, and does not end the process. */
export function logError(error: unknown): void {
  if (typeof console === 'object') console.error(error);
}

const warned = /* @__PURE__ */ new Set<string>();

/** For a mistake that must not throw, because programs that make it have always run. */
export function warnOnce(message: string): void {
  if (warned.has(message)) return;
  warned.add(message);
  if (typeof console === 'object') console.warn(message);
}
