/** Quotes a value for a message: short, on one line, and without running any code of the value's. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 99));
  return Object(value) === value ? typeof value : String(value);
}

/** Quotes a function for a message: by a name, or else by its source. */
export function describeFunction(fn: { name: string }, name: string | false = fn.name): string {
  return describe(name || String(fn).replace(/\s+/g, ' '));
}
