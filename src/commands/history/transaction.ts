import { checkFunction, checkString } from '../../support/arguments/checks.js';
import type { UndoableCommand } from './command.js';
import { macro } from './macro.js';
import { NO_CHANGE } from './no-change.js';
import { rollBack, type Steps, takeBackAll } from './steps.js';

/** Where executed commands go: the timeline, or the open transaction. */
export interface Recorder {
  execute(command: UndoableCommand): Steps<unknown>;
  /** Takes a command that has run already. */
  record(command: UndoableCommand): Steps;
  /** Takes a step that merges with nothing, and the user's commands that it is made of. */
  addStep(step: UndoableCommand, commands: readonly UndoableCommand[]): void;
}

/** Offers a command that has run to the one before it. If that throws, the command is undone. */
export function* mergeInto(
  previous: UndoableCommand | undefined,
  command: UndoableCommand,
): Steps<boolean> {
  try {
    return Boolean(yield previous?.merge?.(command));
  } catch (error) {
    return yield* rollBack(error, [command], (done) => done.undo());
  }
}

/** The commands of one open transaction or gesture. */
export class OpenTransaction implements Recorder {
  readonly #parts: UndoableCommand[] = [];
  // The same, with the commands of inner transactions in their place.
  readonly #commands: UndoableCommand[] = [];
  readonly #merges: boolean;
  #open = true;

  /** `merges` offers each command to the one before it. */
  constructor(merges = false) {
    this.#merges = merges;
  }

  get isEmpty(): boolean {
    return this.#parts.length === 0;
  }

  *execute(command: UndoableCommand): Steps<unknown> {
    const result: unknown = yield command.execute();
    if (result !== NO_CHANGE) yield* this.record(command);
    return result;
  }

  *record(command: UndoableCommand): Steps {
    if (this.#merges && (yield* mergeInto(this.#parts.at(-1), command))) return;
    this.addStep(command, [command]);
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

  /** Gives `parent` its commands as one step, if it has any. */
  commit(parent: Recorder, label: string): void {
    if (!this.isEmpty) parent.addStep(macro(this.#parts, label), this.#commands);
  }

  /** Undoes its commands, and gives the errors in doing so. */
  cancel(): Steps<unknown[]> {
    return takeBackAll(this.#parts, (part) => part.undo());
  }

  /** Runs `body`, then gives `parent` its commands as one step, or undoes them if it failed. */
  *transact(parent: Recorder, label: string, body: () => unknown): Steps<unknown> {
    try {
      const result: unknown = yield body();
      this.commit(parent, label);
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
