import { checkFunction, checkString } from '../../arguments/checks';
import type { UndoableCommand } from './command';
import { macro } from './macro';
import { NO_CHANGE } from './no-change';
import { rollBack, type Steps } from './steps';

/** Where executed commands go: the timeline, or the open transaction. */
export interface Recorder {
  execute(command: UndoableCommand): Steps<unknown>;
  /** Takes a step that has run already. */
  record(step: UndoableCommand): void;
}

/** The commands of one open transaction. */
export class Group implements Recorder {
  readonly #parts: UndoableCommand[] = [];
  #open = true;

  *execute(command: UndoableCommand): Steps<unknown> {
    const result: unknown = yield command.execute();
    if (result !== NO_CHANGE) this.record(command);
    return result;
  }

  record(step: UndoableCommand): void {
    this.#parts.push(step);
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
      if (this.#parts.length > 0) parent.record(macro(this.#parts, label));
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
