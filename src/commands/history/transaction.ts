import { checkFunction, checkString } from '../../support/arguments/checks.js';
import type { UndoableCommand } from './command.js';
import { macro } from './macro.js';
import { NO_CHANGE } from './no-change.js';
import { rollBack, type Steps } from './steps.js';

/** Where executed commands go: the timeline, or the open transaction. */
export interface Recorder {
  execute(command: UndoableCommand): Steps<unknown>;
  /** Takes a command that has run already. */
  record(command: UndoableCommand): Steps;
  /** Takes a step that merges with nothing, and the user's commands that it is made of. */
  addStep(step: UndoableCommand, commands: readonly UndoableCommand[]): void;
}

/** The commands of one open transaction. */
export class OpenTransaction implements Recorder {
  readonly #parts: UndoableCommand[] = [];
  // The same, with the commands of inner transactions in their place.
  readonly #commands: UndoableCommand[] = [];
  #open = true;

  *execute(command: UndoableCommand): Steps<unknown> {
    const result: unknown = yield command.execute();
    if (result !== NO_CHANGE) yield* this.record(command);
    return result;
  }

  *record(command: UndoableCommand): Steps {
    yield this.addStep(command, [command]);
  }

  addStep(step: UndoableCommand, commands: readonly UndoableCommand[]): void {
    this.#parts.push(step);
    for (const command of commands) this.#commands.push(command);
  }

  checkOpen(): void {
    if (!this.#open) throw new Error('This transaction has ended. Use tx only inside its body.');
  }

  close(): void {
    this.#open = false;
  }

  /** Runs `body`, then gives `parent` its commands as one step, or undoes them if it failed. */
  *transact(parent: Recorder, label: string, body: () => unknown): Steps<unknown> {
    try {
      const result: unknown = yield body();
      if (this.#parts.length > 0) parent.addStep(macro(this.#parts, label), this.#commands);
      return result;
    } catch (error) {
      return yield* rollBack(error, this.#parts, (part) => part.undo());
    }
  }
}

export function checkTransaction(label: string, body: unknown): void {
  checkString('label', label);
  checkFunction('body', body);
}
