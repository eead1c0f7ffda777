import type { Lifetime } from '../../core/lifetime/lifetime.js';
import { isObject } from '../../support/arguments/kinds.js';

type Keys = Map<PropertyKey, Lifetime>;

/** Which timer or run has each key. Keys are apart for each owner, which is a scope or a target. */
export class KeyTable {
  readonly #byObject = new WeakMap<object, Keys>();
  readonly #byValue = new Map<unknown, Keys>();

  /** Gives `lifetime` the key until it ends, and ends the one that had it. */
  take(owner: unknown, key: PropertyKey, lifetime: Lifetime): void {
    const keys =
      (isObject(owner) ? this.#byObject.get(owner) : this.#byValue.get(owner)) ??
      (new Map() as Keys);
    if (isObject(owner)) this.#byObject.set(owner, keys);
    else this.#byValue.set(owner, keys);
    const earlier = keys.get(key);
    keys.set(key, lifetime);
    lifetime.watch(({ active }) => {
      if (active || keys.get(key) !== lifetime) return;
      keys.delete(key);
      if (keys.size === 0) this.#byValue.delete(owner);
    });
    earlier?.dispose();
  }

  /** Moves an owner's keys to another table. */
  handOver(owner: object, heir: KeyTable): void {
    const keys = this.#byObject.get(owner);
    this.#byObject.delete(owner);
    if (!keys) return;
    if (!heir.#byObject.get(owner)?.size) heir.#byObject.set(owner, keys);
    else for (const [key, lifetime] of keys) heir.take(owner, key, lifetime);
  }
}
