import type { Tween } from './tween.js';

/** The tweens on one property. */
interface Movers {
  readonly tweens: Set<Tween>;
  /** The last of the player's stops at which they were asked for. */
  stop: number;
}

/** The tweens of one run that are under way, by the properties that they move. */
export class TweenIndex {
  readonly #byTarget = new Map<unknown, Map<string, Movers>>();

  constructor(first: Tween | undefined) {
    for (let tween = first; tween; tween = tween.next) this.add(tween);
  }

  add(tween: Tween): void {
    const byKey = this.#byTarget.get(tween.target) ?? new Map<string, Movers>();
    this.#byTarget.set(tween.target, byKey);
    // A tween of an earlier copy of the package does not show its keys.
    for (const key of tween.keys ?? []) {
      const movers = byKey.get(key) ?? { tweens: new Set(), stop: 0 };
      byKey.set(key, movers);
      movers.tweens.add(tween);
    }
  }

  remove(tween: Tween): void {
    const byKey = this.#byTarget.get(tween.target);
    for (const key of tween.keys ?? []) {
      const tweens = byKey?.get(key)?.tweens;
      if (tweens?.delete(tween) && tweens.size === 0) byKey?.delete(key);
    }
    if (byKey?.size === 0) this.#byTarget.delete(tween.target);
  }

  /** Those that move any of these properties, with the absolute ones last. Each property gives its own once a stop. */
  dueAt(stop: number, target: unknown, keys: readonly string[]): Tween[] {
    const due = keys.flatMap((key) => {
      const movers = this.#byTarget.get(target)?.get(key);
      if (!movers || movers.stop === stop) return [];
      movers.stop = stop;
      return Array.from(movers.tweens);
    });
    return due.sort((a, b) => Number(a.isAbsolute) - Number(b.isAbsolute));
  }
}
