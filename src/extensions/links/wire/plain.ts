// Plain data: primitives, arrays and bare objects.
import { describe } from '../../../support/errors/describe.js';

/** What `copySmall` gives for a value that only the host can copy. */
export const NOT_SMALL: unique symbol = Symbol('not small');

// Past this many values, the host's own copy is as quick, and a batch would save little.
const BUDGET = 64;

export function isPrimitive(value: unknown): boolean {
  const type = typeof value;
  return value === null || (type !== 'object' && type !== 'function' && type !== 'symbol');
}

/** A bare object, or an instance of a class of the program's own. A clone takes its own enumerable properties. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

export function isBare(value: unknown): value is Record<string, unknown> {
  const prototype: unknown = typeof value === 'object' && value && Object.getPrototypeOf(value);
  return prototype === Object.prototype || (prototype === null && value !== null);
}

/** A copy of a small tree of plain data, far quicker than `structuredClone` and with the same outcome. */
export function copySmall(root: unknown): unknown {
  const seen: unknown[] = [];
  let budget = BUDGET;

  function copy(value: unknown): unknown {
    if (--budget < 0) return NOT_SMALL;
    if (isPrimitive(value)) return value;
    const isArray = Array.isArray(value);
    // What is reached twice must stay one object.
    if (isArray ? value.length > budget : !isBare(value)) return NOT_SMALL;
    if (seen.includes(value)) return NOT_SMALL;
    seen.push(value);
    const made = (isArray ? new Array(value.length) : {}) as Record<string, unknown>;
    for (const key of Object.keys(value as object)) {
      const inner = key === '__proto__' ? NOT_SMALL : copy((value as typeof made)[key]);
      if (inner === NOT_SMALL) return NOT_SMALL;
      made[key] = inner;
    }
    return made;
  }

  return copy(root);
}

/** No fewer bytes than plain data takes as JSON, with its comma. An escaped character takes six. */
export function mostBytesAsJson(value: unknown): number {
  if (typeof value === 'string') return 3 + 6 * value.length;
  if (typeof value === 'number') return value === (value | 0) ? 12 : 26;
  if (typeof value !== 'object' || value === null) return 6;
  let bytes = 3;
  if (Array.isArray(value)) for (const item of value) bytes += mostBytesAsJson(item);
  else
    for (const [key, item] of Object.entries(value))
      bytes += mostBytesAsJson(key) + mostBytesAsJson(item);
  return bytes;
}

/** Throws, with the path and the `cure`, for anything that would not come out of JSON as it went in. */
export function checkJson(value: unknown, name: string, cure: string): void {
  const fault = findFault(value, []);
  if (fault) throw new TypeError(`${name}${fault}, which JSON would change. ${cure}`);
}

export function fitsJson(value: unknown): boolean {
  return findFault(value, []) === undefined;
}

/** The rest of a sentence that begins with the value's name: `.taken is a Date`. */
function findFault(value: unknown, above: unknown[]): string | undefined {
  const own = above.includes(value) ? 'a cycle' : jsonFault(value);
  if (own) return ` is ${own}`;
  if (isPrimitive(value)) return undefined;
  above.push(value);
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      const fault = findFault(value[index], above);
      if (fault) return `[${index}]${fault}`;
    }
  } else {
    for (const key of Object.keys(value as object)) {
      const item = (value as Record<string, unknown>)[key];
      // An optional property that is undefined arrives absent, and reads the same.
      const fault = item !== undefined && findFault(item, above);
      if (fault) return `.${key}${fault}`;
    }
  }
  above.pop();
  return undefined;
}

function jsonFault(value: unknown): string | undefined {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return undefined;
  if (Object.is(value, -0)) return '-0';
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : describe(value);
  if (Array.isArray(value) || isBare(value)) return undefined;
  // JSON makes of an instance what a clone does, unless it has a `toJSON`.
  if (isRecord(value) && typeof value.toJSON !== 'function') return undefined;
  if (value === undefined) return 'undefined';
  const kind = String(typeof value === 'object' ? value.constructor?.name : typeof value);
  return `${/^[AEIO]/.test(kind) ? 'an' : 'a'} ${kind}`;
}
