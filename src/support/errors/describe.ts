/** Quotes a value for a message: short, on one line, and without running any code of the value's. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 99));
  return Object(value) === value ? typeof value : String(value);
}

/** Quotes a function for a message: by a name, or else by its source. */
export function describeFunction(fn: { name: string }, name: string | false = fn.name): string {
  if (name) return describe(name);
  const source = String(fn).replace(/\s+/g, ' ');
  // Hermes keeps no source.
  return source.endsWith('{ [bytecode] }') ? 'with no name' : describe(source);
}

/** As `describe`, but an error of any realm shows its message, and another object its first few properties. */
export function describeThrown(value: unknown): string {
  if (typeof value !== 'object' || value === null) return describe(value);
  const own = (key: string): unknown => Object.getOwnPropertyDescriptor(value, key)?.value;
  if (Object.prototype.toString.call(value) === '[object Error]') {
    return `${(value as Error).name}: ${describe(own('message') ?? '')}`;
  }
  const properties = Object.keys(value)
    .slice(0, 10)
    .map((key) => `${/^\w{1,99}$/.test(key) ? key : describe(key)}: ${describe(own(key))}`);
  return properties.length > 0 ? `{ ${properties.join(', ')} }` : describe(value);
}
