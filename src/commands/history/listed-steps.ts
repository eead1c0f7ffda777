import type { HistoryStep, UndoableCommand } from './command.js';

/**
 * The array behind `history.steps`. It is made at the first read after a change, so a history that
 * nobody lists pays nothing for its length.
 */
export class ListedSteps {
  #array: readonly HistoryStep[] = Object.freeze([]);
  /** The labels that were noted at a change which the array does not show yet. */
  #noted: [UndoableCommand, string | undefined][] | undefined;

  /**
   * Notes a change, and the labels of the steps on either side of it, which may still be at work. The others are
   * read when `steps` next is, since reading all would run up to 1,000 getters at each keystroke.
   */
  outdate(...nearby: (UndoableCommand | undefined)[]): void {
    this.#noted = [];
    try {
      for (const step of nearby) if (step) this.#noted.push([step, step.label]);
    } catch {
      // The change has been made. A getter that throws will throw again, to whoever lists the steps.
    }
  }

  /** It is the same array for as long as the labels are the same. */
  of(steps: Iterable<UndoableCommand>): readonly HistoryStep[] {
    if (!this.#noted) return this.#array;
    const [noted, old] = [new Map(this.#noted), this.#array];
    const array = Array.from(steps, (step, index) => {
      const label = noted.has(step) ? noted.get(step) : step.label;
      const known = old[index];
      return known && known.label === label ? known : Object.freeze({ label });
    });
    this.#noted = undefined;
    const isSame = array.length === old.length && array.every((step, index) => step === old[index]);
    return isSame ? old : (this.#array = Object.freeze(array));
  }
}
