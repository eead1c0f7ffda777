// The objects that users hold keep their state in #private fields, which no walk over their keys
// can list, copy or freeze. But a Proxy does not forward such fields, and Vue, valtio and tsyringe
// all call methods with a Proxy as `this`. So each object has an anchor, a property that leads to
// its state. There are three kinds, as an anchor of its own costs an object:
//
//   Who                 Its anchor is                    The way through a Proxy
//   most handles        an Anchor, which points back     real(this)
//   emitters by name    the object with all its state    stateBehind(this, key, isState)
//   a listener          the listener itself              selfBehind(this, isSelf)
//
// The last two try their own #private check first, which only their class can write.
import { isObject } from '../../support/arguments/kinds.js';

export const ANCHOR = /* @__PURE__ */ Symbol('callwire.anchor');

/** The anchor of an emitter by name. It has a key of its own, as an emitter may be mixed into a handle. */
export const CHANNELS = /* @__PURE__ */ Symbol('callwire.listeners');

/** It has no keys, so a walk that follows symbols too ends here. */
class Anchor {
  readonly #handle: object;

  constructor(handle: object) {
    this.#handle = handle;
  }

  static follow(value: unknown): object | undefined {
    return isObject(value) && #handle in value ? value.#handle : undefined;
  }
}

hideFromStores(Anchor);

export function anchor(handle: object): void {
  (handle as { [ANCHOR]?: Anchor })[ANCHOR] = new Anchor(handle);
}

/** Keeps reactive stores from wrapping the instances of a class of anchors. */
export function hideFromStores({ prototype }: { prototype: object }): void {
  Object.defineProperties(prototype, {
    // valtio replaces each object that it finds with a Proxy, unless that is iterable.
    [Symbol.iterator]: { value: () => [].values() },
    // So does Vue, unless it has a tag. That matters once Babel has made private fields into properties.
    [Symbol.toStringTag]: { value: 'Anchor' },
  });
}

/** The handle behind the `this` of one of its methods. */
export function real<Handle extends object>(handle: Handle): Handle {
  const found = find(handle);
  if (found === undefined) throw detachedMethod();
  return found as Handle;
}

/** The state that is the anchor of the object behind a Proxy. */
export function stateBehind<State>(
  proxy: unknown,
  key: symbol,
  isState: (value: object) => value is State & object,
): State {
  const stored = storedAnchor(proxy, key);
  if (isObject(stored) && isState(stored)) return stored;
  throw detachedMethod();
}

/** The object behind a Proxy, which is its own anchor, and so cannot be hidden from a store. */
export function selfBehind<Self>(
  proxy: unknown,
  isSelf: (value: object) => value is Self & object,
): Self {
  const stored = stateBehind<object>(proxy, ANCHOR, isObject);
  if (isSelf(stored)) return stored;
  throw new TypeError('A store has taken this subscription apart. In valtio, wrap it in ref().');
}

function find(handle: unknown): object | undefined {
  const read = (handle as { [ANCHOR]?: unknown } | undefined)?.[ANCHOR];
  return Anchor.follow(read) ?? Anchor.follow(storedAnchor(handle, ANCHOR));
}

/** The anchor as it is stored. A deep Proxy wraps what is read from it, but not a descriptor. */
function storedAnchor(proxy: unknown, key: symbol): unknown {
  return isObject(proxy) ? Object.getOwnPropertyDescriptor(proxy, key)?.value : undefined;
}

export function detachedMethod(): TypeError {
  return new TypeError(
    'A callwire method was called without its object. Pass () => object.method() instead.',
  );
}

/** Gives an anchored object a `dispose` that works detached, and calls any override of its class. */
export function bindDispose(handle: { dispose(): void }): void {
  function dispose(this: unknown, ...args: unknown[]): unknown {
    // An override is run on the Proxy that it was called through, which then sees what it changes.
    const isHandle = find(this) === handle;
    return Object.getPrototypeOf(handle).dispose.apply(isHandle ? this : handle, args);
  }
  Object.defineProperty(handle, 'dispose', { value: dispose, configurable: true, writable: true });
}
