const bundles = /* @__PURE__ */ new WeakSet<object>();

/** Throws the one error as it is, or several as an AggregateError. With none it returns. */
export function throwAll(errors: readonly unknown[]): void {
  if (errors.length === 0) return;
  if (errors.length === 1) throw errors[0];
  const bundle = new AggregateError(errors, `${errors.length} callbacks threw.`);
  bundles.add(bundle);
  throw bundle;
}

/** Runs `step` for every item, whatever the earlier ones throw, and then throws what they threw. */
export function finishAll<Item>(items: Iterable<Item>, step: (item: Item) => void): void {
  const errors: unknown[] = [];
  for (const item of items) {
    try {
      step(item);
    } catch (error) {
      errors.push(error);
    }
  }
  throwAll(errors);
}

/** As `finishAll`, for steps that are functions. */
export function runAll(steps: Iterable<() => unknown>): void {
  finishAll(steps, (step) => step());
}

/** Runs `step`, and then throws `error` together with anything that the step threw. */
export function throwAfter(error: unknown, step: () => unknown): never {
  try {
    step();
  } catch (second) {
    throwAll([error, second]);
  }
  throw error;
}

/** The errors behind one that `throwAll` threw. */
export function unbundle(error: unknown): unknown[] {
  return bundles.has(error as object) ? (error as AggregateError).errors : [error];
}
