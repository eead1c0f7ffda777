// node:events wraps a `once` listener in a function that removes itself, and shows that to users and
// subclasses. Ours makes a wrapper only where one could be seen.
import { Entry } from '../../core/dispatch/list/entry.js';
import type { Callback } from '../../core/dispatch/list/types.js';
import { type Channel, findByKey, isLone } from '../../core/dispatch/routing/lone.js';
import { checkFunction } from '../../support/arguments/checks.js';

/** A wrapper says which function it stands for. */
export type Wrapper = Callback & { listener?: Callback };

interface Remover {
  removeListener(name: unknown, listener: Callback): unknown;
}

// The wrapper of each entry that was given one, or for which `rawListeners` has made one.
const wrappers = /* @__PURE__ */ new WeakMap<Entry, Wrapper>();

/** With `entry`, it stands for that one, and is spent along with it. */
export function wrapOnce(
  emitter: Remover,
  name: unknown,
  listener: Callback,
  entry?: Entry,
): Wrapper {
  checkFunction('listener', listener);
  let isSpent = false;
  const wrapper: Wrapper = (...args) => {
    if (isSpent || entry?.once === false) return undefined;
    isSpent = true;
    emitter.removeListener(name, wrapper);
    return Reflect.apply(listener, emitter, args);
  };
  wrapper.listener = listener;
  return wrapper;
}

/** The entry for a function that was given to `on`. A wrapper is known by the function inside it. */
export function entryForRaw(raw: Wrapper, emitter: unknown, arrival?: number): Entry {
  checkFunction('listener', raw);
  const entry = new Entry(raw, false, emitter, arrival);
  const key = raw.listener;
  if (key === undefined || key === null) return entry;
  entry.describeWith({ ownFn: raw, key, priority: 0 });
  wrappers.set(entry, raw);
  return entry;
}

/** The function as `rawListeners` shows it. */
export function showRaw(entry: Entry, emitter: Remover, name: unknown): unknown {
  // A `once` with no context came through `dispatcherOf`.
  if (entry.once && entry.context !== undefined && !wrappers.has(entry)) {
    wrappers.set(entry, wrapOnce(emitter, name, entry.key as Callback, entry));
  }
  return rawOf(entry);
}

/** The entries of a function, and of the wrappers that stand for it. */
export function copiesOf(channel: Channel | undefined, fn: Wrapper): Entry[] {
  const asWrapper = fn.listener === undefined ? [] : findByKey(channel, fn.listener);
  return findByKey(channel, fn).concat(asWrapper.filter((entry) => rawOf(entry) === fn));
}

/** The last of those to arrive. */
export function lastCopyOf(channel: Channel, fn: Wrapper): Entry | undefined {
  if (isLone(channel)) return channel.key === fn || rawOf(channel) === fn ? channel : undefined;
  const plain = channel.findLatest(fn);
  const wrapper = fn.listener && channel.findLatest(fn.listener, (entry) => rawOf(entry) === fn);
  return wrapper && (!plain || wrapper.arrival > plain.arrival) ? wrapper : plain;
}

function rawOf(entry: Entry): unknown {
  return wrappers.get(entry) ?? entry.key;
}
