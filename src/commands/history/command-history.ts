import { real } from '../../core/handles/anchor.js';
import { checkLimit } from '../../support/arguments/checks.js';
import { throwAfter } from '../../support/errors/throw-all.js';
import { checkUndoable, type UndoableCommand } from './command.js';
import { HistoryState } from './history-state.js';
import { isAsync, isAsyncFunction } from './macro.js';
import { runStepsSync, type Steps } from './steps.js';
import { checkTransaction, OpenTransaction, type Recorder } from './transaction.js';

/** What the body of a transaction runs its commands through. */
export interface Transaction {
  /** Runs a command as part of the transaction. */
  execute<Result>(command: UndoableCommand<Result>): Result;
  /** Runs an inner transaction, which can fail without failing this one. */
  transaction<Result>(label: string, body: (tx: Transaction) => Result): Result;
}

/**
 * Undo and redo for synchronous commands.
 *
 * @example
 * ```ts
 * const history = new CommandHistory();
 * history.execute({ execute: () => items.push('a'), undo: () => items.pop() });
 * history.undo();
 * ```
 */
export class CommandHistory extends HistoryState {
  #recorder: Recorder = this.internalTimeline;
  #inCommand = false;

  /** Runs a command and records it, unless it throws. It discards what could be redone. */
  execute<Result>(command: UndoableCommand<Result>): Result {
    const self = real(this);
    checkUndoable(command);
    if (isAsync(command)) throw cannotAwait();
    return self.#run(self.#recorder.execute(command)) as Result;
  }

  /** As `execute`, for a command whose work has been done already, such as a drag. */
  record(command: UndoableCommand): void {
    const self = real(this);
    checkUndoable(command);
    if (isAsync(command)) throw cannotAwait();
    self.#run(self.#recorder.record(command));
  }

  /** Records what `body` executes as one step, or undoes it all if `body` throws. */
  transaction<Result>(label: string, body: (tx: Transaction) => Result): Result {
    const self = real(this);
    checkTransaction(label, body);
    if (isAsyncFunction(body)) throw cannotAwait();
    const parent = self.#recorder;
    const transaction = new OpenTransaction();
    const tx: Transaction = {
      execute: (command) => (transaction.checkOpen(), this.execute(command)),
      transaction: (...args) => (transaction.checkOpen(), this.transaction(...args)),
    };
    const openly = (): Result => {
      self.#recorder = transaction;
      self.#inCommand = false;
      try {
        return body(tx);
      } finally {
        transaction.close();
        self.#recorder = parent;
        self.#inCommand = true;
      }
    };
    return self.#run(transaction.transact(parent, label, openly)) as Result;
  }

  /** Takes the last step back; false if there is none. If that throws, the position stays. */
  undo(): boolean {
    const self = real(this);
    self.#checkIdle('undo');
    return self.#run(self.internalTimeline.undo());
  }

  /** Runs the last undone step again; false if there is none. If that throws, the position stays. */
  redo(): boolean {
    const self = real(this);
    self.#checkIdle('redo');
    return self.#run(self.internalTimeline.redo());
  }

  /** Undoes or redoes until `position` steps are done. If one throws, it stays where it got to. */
  goTo(position: number): void {
    const self = real(this);
    self.#checkIdle('goTo');
    self.#run(self.internalTimeline.goTo(position));
  }

  /** Lets nothing more merge into the last done step. */
  seal(): void {
    const self = real(this);
    self.#checkIdle('seal');
    self.internalTimeline.seal();
  }

  /** Sets `limit`. A lower one drops the oldest done steps, and then the farthest that could be redone. */
  setLimit(limit: number): void {
    const self = real(this);
    self.#checkIdle('setLimit');
    checkLimit('limit', limit);
    self.internalTimeline.setLimit(limit);
    self.internalTimeline.announce();
  }

  /** Makes this position the save point, which no merge crosses. */
  markSaved(): void {
    const self = real(this);
    self.#checkIdle('markSaved');
    self.internalTimeline.markSaved();
    self.internalTimeline.announce();
  }

  /** Forgets every step, and leaves `isSaved` as it is. */
  clear(): void {
    const self = real(this);
    self.#checkIdle('clear');
    self.internalTimeline.clear();
    self.internalTimeline.announce();
  }

  #checkIdle(method: string): void {
    if (this.#inCommand) throw calledFromCommand();
    if (this.#recorder !== this.internalTimeline) {
      throw new Error(`Cannot call ${method} inside a transaction. Throw to roll it back.`);
    }
  }

  #run<Result>(steps: Steps<Result>): Result {
    if (this.#inCommand) throw calledFromCommand();
    this.#inCommand = true;
    let result: Result;
    try {
      result = runStepsSync(steps, cannotAwait);
    } catch (error) {
      this.#inCommand = false;
      // A `goTo` may have got part of the way.
      throwAfter(error, () => this.internalTimeline.announce());
    }
    this.#inCommand = false;
    this.internalTimeline.announce();
    return result;
  }
}

function cannotAwait(): TypeError {
  return new TypeError('CommandHistory cannot wait for a promise. Use AsyncCommandHistory.');
}

function calledFromCommand(): Error {
  return new Error(
    'A command cannot call its own history. Group commands with macro or transaction.',
  );
}
