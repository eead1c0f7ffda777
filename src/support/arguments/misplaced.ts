// Mistakes in options that would drop a guard, a limit or an owner. The compiler catches the rest.
import { warnOnce } from '../host/host.js';
import { AS_OWNER } from '../host/other-copies.js';
import { checkObject } from './checks.js';

/** Checks options that take `scope`. A Scope has a `signal`, so the compiler takes it for such options. */
export function checkOwnerOptions(options: object): void {
  checkObject('options', options);
  if ('scope' in options) return;
  if (AS_OWNER in options) {
    warnOnce(
      'callwire: a Scope was given in the place of options, so its pauses and its drain do not apply. Pass { scope }.',
    );
  } else if ('aborted' in options && 'addEventListener' in options) {
    warnOnce(
      'callwire: an AbortSignal was given in the place of options, and is ignored. Pass { signal }.',
    );
  }
}

/** Warns of each of `keys` that is among the options of `owner`, which would ignore it. */
export function warnOfMisplaced(
  owner: string,
  options: object,
  keys: readonly string[],
  wayOut: (key: string) => string,
): void {
  for (const key of keys) {
    if ((options as Record<string, unknown>)[key] === undefined) continue;
    warnOnce(`callwire: ${key} is no option of ${owner}, and is ignored. ${wayOut(key)}`);
  }
}

/** eventemitter3 takes a listener's `this` in the place of our options, and an emitter has a `once`. */
export function checkListenerOptions(options: object): void {
  checkOwnerOptions(options);
  if (typeof (options as { once?: unknown }).once === 'function') {
    throw new TypeError(
      'options.once is a function. To give a listener its this, pass bindMethod(object, listener).',
    );
  }
}
