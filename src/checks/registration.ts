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
import type { CallbackCall, CallbackOptions, RetryPolicy } from './types.js';

export type ManagedCallback = (call: CallbackCall<unknown>) => unknown;

/** A callback with its options checked and filled in. */
export interface Registration {
  readonly name: string;
  /** The name before it was numbered, unless one was given. */
  readonly defaultName: string | undefined;
  readonly callback: ManagedCallback;
  readonly lifetime: Lifetime;
  /** The delays before a retry that are under way, which its removal cuts short. */
  readonly delays: Set<Lifetime> | undefined;
  readonly after: readonly string[];
  readonly tags: readonly string[];
  readonly priority: number;
  readonly critical: boolean;
  readonly timeout: number;
  readonly retries: number;
  readonly retryDelay: number | RetryPolicy;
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
  if (typeof retryDelay !== 'function') checkDelay('retryDelay', retryDelay);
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
  const defaultName = options.name === undefined ? name : undefined;
  const [lifetime, delays] = [new Lifetime(), retries > 0 ? new Set<Lifetime>() : undefined];
  if (delays) lifetime.watch(({ active }) => active || delays.forEach((delay) => delay.dispose()));
  return { name, defaultName, callback, lifetime, delays, ...settings };
}

/** The callbacks that each name stands for in `after` and `names`. A default name stands for all that share it. */
export function byName(registrations: readonly Registration[]): Map<string, Registration[]> {
  const named = new Map(registrations.map((each) => [each.name, [each]]));
  for (const each of registrations) {
    const { name, defaultName } = each;
    if (defaultName === undefined || defaultName === name) continue;
    const namesakes = named.get(defaultName);
    if (!namesakes) named.set(defaultName, [each]);
    // A name that was given means that callback alone.
    else if (namesakes[0]?.defaultName === defaultName) namesakes.push(each);
  }
  return named;
}

export function checkStrings(name: string, values: readonly string[]): void {
  checkArray(name, values);
  values.forEach((value, index) => checkString(`${name}[${index}]`, value));
}
