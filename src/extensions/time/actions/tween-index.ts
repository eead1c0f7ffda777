import type { Tween } from './tween.js';

/** The tweens of one run that are under way, by the properties that they move. */
export class TweenIndex {
  readonly #byTarget = new Map<unknown, Map<string, Set<Tween>>>();

  constructor(first: Tween | undefined) {
    for (let tween = first; tween; tween = tween.next) this.add(tween);
  }

  add(tween: Tween): void {
    const byKey = this.#byTarget.get(tween.target) ?? new Map<string, Set<Tween>>();
    this.#byTarget.set(tween.target, byKey);
    // A tween of an earlier copy of the package does not show its keys.
    for (const key of tween.keys ?? [])
      byKey.set(key, (byKey.get(key) ?? new Set<Tween>()).add(tween));
  }

  remove(tween: Tween): void {
    const byKey = this.#byTarget.get(tween.target);
    for (const key of tween.keys ?? []) {
      const tweens = byKey?.get(key);
      if (tweens?.delete(tween) && tweens.size === 0) byKey?.delete(key);
    }
    if (byKey?.size === 0) this.#byTarget.delete(tween.target);
  }

  /** Those that move any of these properties, with the absolute ones last. */
  find(target: unknown, keys: readonly string[]): Tween[] {
    const byKey = this.#byTarget.get(target);
    const found = new Set(keys.flatMap((key) => Array.from(byKey?.get(key) ?? [])));
    return Array.from(found).sort((a, b) => Number(a.isAbsolute) - Number(b.isAbsolute));
  }
}
