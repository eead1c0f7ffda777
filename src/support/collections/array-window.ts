import { INSPECT } from '../host/inspect.js';

/**
 * A frozen array of what `itemAt` gives, which is not copied as long as only a few elements and its
 * length are read. Those answers must never change. `onCopy` is given the copy.
 */
export function arrayWindow<Item>(
  length: number,
  itemAt: (index: number) => Item,
  onCopy?: (copy: readonly Item[]) => void,
): readonly Item[] {
  const copy: Item[] = [];
  // Reading through a Proxy is slow, so after this many reads a copy is cheaper.
  let readsLeft = length / 8;

  function fill(): Item[] {
    if (readsLeft === -Infinity) return copy;
    readsLeft = -Infinity;
    Reflect.deleteProperty(copy, INSPECT);
    for (let index = 0; index < length; index++) copy.push(itemAt(index));
    Object.freeze(copy);
    onCopy?.(copy);
    return copy;
  }

  // Node prints the target of a Proxy without asking the Proxy.
  Object.defineProperty(copy, INSPECT, { value: fill, configurable: true });
  return new Proxy(copy, {
    get(_, key) {
      if (key === 'length') return length;
      const index = typeof key === 'string' ? Number(key) : NaN;
      const isIndex = String(index >>> 0) === key && index < length;
      if (isIndex && readsLeft-- > 0) return itemAt(index);
      return Reflect.get(key === 'at' || key === INSPECT ? copy : fill(), key);
    },
    has: (_, key) => Reflect.has(fill(), key),
    ownKeys: () => Reflect.ownKeys(fill()),
    getOwnPropertyDescriptor: (_, key) => Reflect.getOwnPropertyDescriptor(fill(), key),
    isExtensible: () => Reflect.isExtensible(fill()),
    preventExtensions: () => Reflect.preventExtensions(fill()),
    defineProperty: (_, key, descriptor) => Reflect.defineProperty(fill(), key, descriptor),
    deleteProperty: (_, key) => Reflect.deleteProperty(fill(), key),
    set: (_, key, value) => Reflect.set(fill(), key, value),
  });
}
