import type { Entry } from '../../core/dispatch/list/entry.js';
import { ListenerList } from '../../core/dispatch/list/listener-list.js';
import { compareEntries } from '../../core/dispatch/list/ordering.js';
import type { Callback } from '../../core/dispatch/list/types.js';
import { entryLifetime } from '../../core/dispatch/listener.js';
import type { Wildcard } from '../../core/dispatch/listener-lifetime.js';

/** A middleware, as a call holds it. Removing or pausing it later does not let that call past it. */
export interface Layer {
  readonly entry: Entry;
  /** What the entry would have called when the call began. */
  readonly fn: Callback | undefined;
  readonly context: unknown;
}

/**
 * The time between two removals or pauses of middleware. Each leads on to the next, so a command can find
 * all that have gone since its own. The map holds only the present one, so what no command needs any more is collected.
 */
export interface MiddlewareEpoch {
  stopped?: Layer;
  next?: MiddlewareEpoch;
}

const EVERY_COMMAND: Wildcard = {
  role: 'middleware',
  nameIn: (call) => (call as { name: unknown }).name,
};

/** The middleware of one map. */
export class Middlewares {
  readonly list = new ListenerList();
  #now: MiddlewareEpoch = {};

  get now(): MiddlewareEpoch {
    return this.#now;
  }

  add(entry: Entry): void {
    const lifetime = entryLifetime(entry);
    lifetime.hearMany(EVERY_COMMAND);
    // The newest watcher hears first, so the entry still has its function, unless it was paused already.
    lifetime.watch(({ running }) => {
      if (running || !entry.fn) return;
      this.#now.stopped = layerOf(entry);
      this.#now = this.#now.next = {};
    });
    this.list.add(entry);
  }

  /** What wraps a call, the outermost first. With `since`, that is all that has done so at any time after it. */
  layers(since: MiddlewareEpoch | undefined): Layer[] {
    const current = this.list.count === 0 ? [] : this.list.snapshot().map(layerOf);
    if (!since?.stopped) return current;
    const byEntry = new Map(current.map((layer) => [layer.entry, layer]));
    for (let at: MiddlewareEpoch | undefined = since; at?.stopped; at = at.next)
      byEntry.set(at.stopped.entry, at.stopped);
    return Array.from(byEntry.values()).sort((a, b) => compareEntries(a.entry, b.entry));
  }
}

function layerOf(entry: Entry): Layer {
  return { entry, fn: entry.fn, context: entry.context };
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
    const next = (): unknown => step(index + 1);
    return middleware ? Reflect.apply(middleware, layer.context, [call, next]) : next();
  };
  return step(0);
}
