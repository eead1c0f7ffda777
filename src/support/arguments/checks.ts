import { describe } from '../errors/describe.js';
import { disown } from './kinds.js';

/** Throws the error for a bad argument: its name, what it must be and what was given. */
export function refuse(name: string, expected: string, given: unknown, Kind = TypeError): never {
  // Not any thenable, since a lazy one would start its work.
  if (given instanceof Promise) disown(given);
  throw new Kind(`${name} must be ${expected}, not ${describe(given)}.`);
}

/** As `refuse`, but a number that will not do is a RangeError. */
export function refuseNumber(name: string, expected: string, given: unknown): never {
  refuse(name, expected, given, typeof given === 'number' ? RangeError : TypeError);
}

export function checkFunction(name: string, value: unknown): void {
  if (typeof value !== 'function') refuse(name, 'a function', value);
}

export function checkObject(name: string, value: unknown): void {
  if (!value || typeof value !== 'object') refuse(name, 'an object', value);
}

export function checkBoolean(name: string, value: unknown): void {
  if (typeof value !== 'boolean') refuse(name, 'a boolean', value);
}

export function checkFinite(name: string, value: number): void {
  if (!Number.isFinite(value)) refuseNumber(name, 'a finite number', value);
}

/** A limit is a whole number from 1, or Infinity for none. */
export function checkLimit(name: string, value: number): void {
  if (typeof value !== 'number' || !(value >= 1) || value % 1 > 0) {
    refuseNumber(name, 'a whole number from 1', value);
  }
}

export function checkKey(name: string, value: unknown): void {
  if (typeof value !== 'string' && typeof value !== 'symbol') {
    refuse(name, 'a string or a symbol', value);
  }
}

/** The name of an event or a method: a key, or a number, which stands for its digits. */
export function checkName(name: string, value: unknown): void {
  if (typeof value === 'number') checkFinite(name, value);
  else checkKey(name, value);
}

/** As `checkName`, but no symbol. */
export function checkCommandName(value: unknown): void {
  if (typeof value === 'number') checkFinite('name', value);
  else checkString('name', value);
}

export function checkString(name: string, value: unknown): void {
  if (typeof value !== 'string') refuse(name, 'a string', value);
}

export function checkArray(name: string, value: unknown): void {
  if (!Array.isArray(value)) refuse(name, 'an array', value);
}

/** A count is a whole number from 0. */
export function checkCount(name: string, value: number): void {
  if (!Number.isSafeInteger(value) || value < 0) refuseNumber(name, 'a whole number from 0', value);
}

/** A duration, or a factor for one, is finite and not negative. */
export function checkDuration(name: string, value: number): void {
  if (!Number.isFinite(value) || value < 0) refuseNumber(name, 'a finite number from 0', value);
}

/** Goes by its methods, so a signal from a polyfill or another realm will do. */
export function checkSignal(signal: AbortSignal | undefined): void {
  if (signal !== undefined && !signal?.addEventListener) refuse('signal', 'an AbortSignal', signal);
}

// A longer delay makes setTimeout fire at once.
const MAX_DELAY = 2_147_483_647;

export function checkDelay(name: string, ms: number): void {
  if (!isDelay(ms)) refuseNumber(name, `from 0 to ${MAX_DELAY} ms`, ms);
}

export function checkTimeout(timeout: number, name = 'timeout'): void {
  if (timeout !== Infinity && !(isDelay(timeout) && timeout > 0)) {
    refuseNumber(name, `above 0 and at most ${MAX_DELAY} ms, or Infinity`, timeout);
  }
}

function isDelay(ms: number): boolean {
  return typeof ms === 'number' && ms >= 0 && ms <= MAX_DELAY;
}
