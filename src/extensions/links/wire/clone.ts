// What stands between a value and the host's structured clone.
import { MAX_DEPTH } from '../limits.js';
import { isBare, isRecord } from './plain.js';

const NO_PARTS: readonly unknown[] = [];

/** The values that a clone of this one would copy in turn. */
export function partsOf(value: object): readonly unknown[] {
  if (Array.isArray(value) || isRecord(value)) return Object.values(value);
  if (value instanceof Map) return [...Array.from(value.keys()), ...Array.from(value.values())];
  if (value instanceof Set) return Array.from(value);
  return value instanceof Error ? [value.cause] : NO_PARTS;
}

/**
 * A host writes deeper values than it can read, and a message that cannot be read ends its link. A
 * deep value that arrives would overflow the stack of whatever schema or handler walks it.
 */
export function checkDepth(values: readonly unknown[], depth = 1, seen?: Set<unknown>): void {
  for (const value of values) {
    if (typeof value !== 'object' || value === null || seen?.has(value)) continue;
    if (depth > MAX_DEPTH)
      throw new RangeError(`A value is nested more than ${MAX_DEPTH} deep. Flatten it.`);
    checkDepth(partsOf(value), depth + 1, (seen ??= new Set()).add(value));
  }
}

/**
 * Runs `clone`, and if the host refuses, again with a copy that has no Proxy in it. Small values
 * are always copied so, and whether a store's value crosses must not depend on its size.
 */
export function throughProxies<Value, Result>(
  value: Value,
  clone: (value: Value) => Result,
): Result {
  try {
    return clone(value);
  } catch (error) {
    const { name, message } = Object(error) as Partial<Error>;
    if (!/clone/i.test(`${name} ${message}`)) throw error;
    return clone(copyContainers(value) as Value);
  }
}

/** A copy of one value, as it is now. */
export function cloneValue(value: unknown): unknown {
  checkDepth([value]);
  return throughProxies(value, (each) => structuredClone(each));
}

/** The same data with no Proxy in it, and with a bare object in the place of each instance. */
export function copyContainers(value: unknown, copies = new Map<unknown, unknown>()): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (copies.has(value)) return copies.get(value);
  const copy = (part: unknown): unknown => copyContainers(part, copies);
  const keep = <Made>(made: Made): Made => (copies.set(value, made), made);
  if (value instanceof Map) {
    const made = keep(new Map());
    value.forEach((item, key) => made.set(copy(key), copy(item)));
    return made;
  }
  if (value instanceof Set) {
    const made = keep(new Set());
    value.forEach((item) => made.add(copy(item)));
    return made;
  }
  if (!Array.isArray(value) && !isBare(value) && !isRecord(value)) return value;
  // With no prototype, "__proto__" is a key like any other.
  const made = keep(Array.isArray(value) ? new Array(value.length) : Object.create(null));
  for (const [key, item] of Object.entries(value)) made[key] = copy(item);
  return Array.isArray(made) ? made : Object.setPrototypeOf(made, Object.prototype);
}
