import type { Entry } from '../../core/dispatch/list/entry.js';
import { compareEntries } from '../../core/dispatch/list/ordering.js';
import type { Callback } from '../../core/dispatch/list/types.js';

/** A middleware, as a call holds it. Removing or pausing it later does not let that call past it. */
export interface Layer {
  readonly entry: Entry;
  /** What the entry would have called when the call began. */
  readonly fn: Callback | undefined;
}

export function layerOf(entry: Entry): Layer {
  return { entry, fn: entry.fn };
}

/** Puts layers in order, the outermost first. */
export function inOrder(layers: Layer[]): Layer[] {
  return layers.sort((a, b) => compareEntries(a.entry, b.entry));
}

/** Passes a call through the layers, and at last to `handle`. */
export function passThrough(
  layers: readonly Layer[],
  call: object,
  handle: () => unknown,
): unknown {
  const step = (index: number): unknown => {
    const layer = layers[index];
    if (layer === undefined) return handle();
    const middleware = layer.entry.take() ?? layer.fn;
    return middleware ? middleware(call, () => step(index + 1)) : step(index + 1);
  };
  return step(0);
}
