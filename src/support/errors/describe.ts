/** Quotes a value for a message: short, on one line, and without running any code of the value's. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 99));
  return Object(value) === value ? typeof value : String(value);
}

/** Quotes a function for a message: by a name, or else by its source. */
export function describeFunction(fn: { name: string }, name: string | false = fn.name): string {
  return describe(name || String(fn).replace(/\s+/g, ' '));
}

/** As `describe`, but an object shows its first few properties. */
export function describeWithProperties(value: unknown): string {
  if (typeof value !== 'object' || value === null) return describe(value);
  const properties = Object.keys(value)
    .slice(0, 10)
    .map((key) => `${key}: ${describe(Object.getOwnPropertyDescriptor(value, key)?.value)}`);
  return properties.length > 0 ? `{ ${properties.join(', ')} }` : describe(value);
}
