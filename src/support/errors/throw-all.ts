const bundles = /* @__PURE__ */ new WeakSet<object>();

/** Throws the one error as it is, or several as an AggregateError. With none it returns. */
export function throwAll(errors: readonly unknown[], throwers = 'callbacks'): void {
  if (errors.length === 0) return;
  if (errors.length === 1) throw errors[0];
  const first = textOf(errors[0]);
  const summary = `${errors.length} ${throwers} threw.`;
  const bundle = new AggregateError(errors, first ? `${summary} The first: ${first}` : summary);
  bundles.add(bundle);
  throw bundle;
}

// Bundles nest as deep as dispatches do, so each quotes only so much of the one inside it.
const MAX_QUOTED = 500;

function textOf(error: unknown): string | undefined {
  try {
    const text = typeof error === 'string' ? error : (error as Error).message;
    return typeof text === 'string' ? text.slice(0, MAX_QUOTED) : undefined;
  } catch {
    // What was thrown is null, or has a getter that throws. It is in the bundle all the same.
    return undefined;
  }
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
