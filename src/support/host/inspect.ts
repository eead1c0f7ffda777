/** Node, Deno and Bun all ask an object for this method when they print it. */
export const INSPECT = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');
