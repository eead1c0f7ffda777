// An object made straight from null starts as a hash table. One made from this inherits nothing
// either, yet starts with V8's fast properties, which the commands and binding benchmarks pay for.
const NOTHING: object = /* @__PURE__ */ Object.create(null);

/** An object to keep values in by name. Even `__proto__` is an ordinary name in it. */
export function emptyTable<Value>(): Record<PropertyKey, Value> {
  return Object.create(NOTHING);
}
