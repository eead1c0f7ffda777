import type { Lifetime } from '../lifetime';
import { Work } from './work';

type Callback = (...args: unknown[]) => unknown;

/**
 * A listener's lifetime. It is no Drainable: its function is wrapped instead, which holds in every
 * tier, and leaves a dispatch with nothing to check.
 */
export interface ListenerLike extends Lifetime {
  readonly entry: { readonly list: { readonly name: unknown } | undefined };
  readonly ownFn: Callback | undefined;
  readonly key: unknown;
  replaceFn(fn: Callback): void;
}

const works = /* @__PURE__ */ new WeakMap<Lifetime, Work>();

export function isListener(lifetime: Lifetime): lifetime is ListenerLike {
  return (lifetime as ListenerLike).replaceFn !== undefined;
}

export function workOfListener(listener: ListenerLike): Work {
  let work = works.get(listener);
  if (!work) works.set(listener, (work = startTracking(listener)));
  return work;
}

function startTracking(listener: ListenerLike): Work {
  const { entry, ownFn: fn } = listener;
  const work = new Work();
  if (!fn) return work;
  // A spent `once` has left its list, and lost its key, by the time that it is called.
  let { list } = entry;
  let { key } = listener;
  const remember = (): void => {
    list = entry.list ?? list;
    key = listener.key ?? key;
  };
  listener.watch(remember);
  listener.replaceFn((...args) => {
    remember();
    // Wildcards and delegates, which are known by another key, are told the name first.
    const name = list?.name ?? (key === fn ? undefined : args[0]);
    const result = fn(...args);
    return name === undefined
      ? work.track(result, 'The listener', fn)
      : work.track(result, 'A listener of', name);
  });
  return work;
}
