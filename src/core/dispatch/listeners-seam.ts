// How `listenersOf` gets from what a user holds to the listeners behind it.
import type { Name } from './list/types.js';

/** An object that keeps one list has a method under this key, which gives that list. */
export const LIST = /* @__PURE__ */ Symbol('callwire.list');

/** What a view shows: a list or an emitter, or one name of that. */
export interface Viewed {
  readonly source: object;
  readonly name?: Name;
}

// By the view's `off`, which a Proxy for it or a copy of it has too. A member would be a way to emit.
const viewed = /* @__PURE__ */ new WeakMap<object, Viewed>();

/** Notes what a view shows, and returns it. */
export function showing<View extends { readonly off: object }>(what: Viewed, view: View): View {
  viewed.set(view.off, what);
  return view;
}

export function shownBy(view: { readonly off?: object }): Viewed | undefined {
  return viewed.get(view.off as object);
}
