// Where the engine lacks these, compilers lower `using` to the registered symbols.
function wellKnown(name: string): symbol {
  return (Reflect.get(Symbol, name) as symbol | undefined) ?? Symbol.for(`Symbol.${name}`);
}

export const DISPOSE: unique symbol = /* @__PURE__ */ wellKnown('dispose') as never;
export const ASYNC_DISPOSE: unique symbol = /* @__PURE__ */ wellKnown('asyncDispose') as never;
