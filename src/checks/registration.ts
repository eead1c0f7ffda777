import { Lifetime } from '../core/lifetime/lifetime.js';
import {
  checkArray,
  checkBoolean,
  checkCount,
  checkDelay,
  checkDuration,
  checkFinite,
  checkFunction,
  checkObject,
  checkString,
  checkTimeout,
} from '../support/arguments/checks.js';
import type { CallbackCall, CallbackOptions } from './types.js';

export type ManagedCallback = (call: CallbackCall<unknown>) => unknown;

/** A callback with its options checked and filled in. */
export interface Registration {
  readonly name: string;
  readonly callback: ManagedCallback;
  readonly lifetime: Lifetime;
  readonly after: readonly string[];
  readonly tags: readonly string[];
  readonly priority: number;
  readonly critical: boolean;
  readonly timeout: number;
  readonly retries: number;
  readonly retryDelay: number;
  readonly maxAge: number | undefined;
}

/** Checks everything but that the name is free. */
export function toRegistration(
  callback: ManagedCallback,
  options: CallbackOptions,
  defaultTimeout: number,
): Registration {
  checkFunction('callback', callback);
  checkObject('options', options);
  const { name = callback.name.replace(/^(bound )*#?/, '') || 'callback' } = options;
  const { after = [], tags = [], priority = 0, critical = true } = options;
  const { timeout = defaultTimeout, retries = 0, retryDelay = 0, maxAge } = options;
  checkString('name', name);
  checkStrings('after', after);
  checkStrings('tags', tags);
  checkFinite('priority', priority);
  checkBoolean('critical', critical);
  checkTimeout(timeout);
  checkCount('retries', retries);
  checkDelay('retryDelay', retryDelay);
  if (maxAge !== undefined && maxAge !== Infinity) checkDuration('maxAge', maxAge);
  const settings = {
    after: [...after],
    tags: [...tags],
    priority,
    critical,
    timeout,
    retries,
    retryDelay,
    maxAge,
  };
  return { name, callback, lifetime: new Lifetime(), ...settings };
}

export function checkStrings(name: string, values: readonly string[]): void {
  checkArray(name, values);
  values.forEach((value, index) => checkString(`${name}[${index}]`, value));
}
