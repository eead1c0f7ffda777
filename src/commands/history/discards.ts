import type { UndoableCommand } from './command.js';

export type DiscardHandler = (command: UndoableCommand) => unknown;

/** Works out which commands a history has let go of. One may stand in many steps, and a step may hold many. */
export class Discards {
  readonly #onDiscard: DiscardHandler;
  readonly #byStep = new Map<number, readonly UndoableCommand[]>();
  readonly #uses = new Map<UndoableCommand, number>();
  readonly #due = new Set<UndoableCommand>();

  constructor(onDiscard: DiscardHandler) {
    this.#onDiscard = onDiscard;
  }

  hold(step: number, commands: readonly UndoableCommand[]): void {
    this.#byStep.set(step, commands);
    for (const command of commands) {
      this.#uses.set(command, (this.#uses.get(command) ?? 0) + 1);
      this.#due.delete(command);
    }
  }

  release(step: number): void {
    for (const command of this.#byStep.get(step) ?? []) {
      const uses = (this.#uses.get(command) as number) - 1;
      if (uses > 0) this.#uses.set(command, uses);
      else {
        this.#uses.delete(command);
        this.#due.add(command);
      }
    }
    this.#byStep.delete(step);
  }

  /** A call of the handler for each command that has been let go of since the last time. */
  takeCalls(): (() => unknown)[] {
    const onDiscard = this.#onDiscard;
    const calls = Array.from(this.#due, (command) => () => onDiscard(command));
    this.#due.clear();
    return calls;
  }
}
