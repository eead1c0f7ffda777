import { checkObject } from '../../../support/arguments/checks.js';
import { propertiesFrom } from '../../../support/arguments/inheritance.js';

/** What was given to `to`, `by` or `set`, as it was then. */
export interface Values {
  readonly entries: [key: string, value: unknown][];
  /**
   * Getters beside properties of its own may be derived, as a vector's `length` is. They count if the
   * target can take them.
   */
  readonly optional: ReadonlySet<string>;
}

const NONE: ReadonlySet<string> = /* @__PURE__ */ new Set();

/** Reads an object's own properties, and those that it inherits, such as the getters of its class. */
export function readValues(values: object): Values {
  checkObject('values', values);
  if (Object.getPrototypeOf(values) === Object.prototype)
    return { entries: Object.entries(values), optional: NONE };
  const own = Object.keys(values);
  const others = new Set<string>();
  for (const [key, { get, value, enumerable }] of propertiesFrom(values)) {
    const isValue = get !== undefined || (enumerable && typeof value !== 'function');
    if (isValue && !Object.prototype.propertyIsEnumerable.call(values, key)) others.add(key);
  }
  return {
    entries: [...own, ...Array.from(others)].map((key) => [key, Reflect.get(values, key)]),
    optional: own.length > 0 ? others : NONE,
  };
}

export function canWrite(target: unknown, key: string): boolean {
  for (let at: object | null = Object(target); at; at = Object.getPrototypeOf(at)) {
    const property = Object.getOwnPropertyDescriptor(at, key);
    if (property) return property.writable ?? property.set !== undefined;
  }
  return false;
}
