import { real } from '../../core/handles/anchor.js';
import { type LifetimeOptions, lifetimeUnder } from '../../core/lifetime/owners.js';
import { checkLimit, checkString } from '../../support/arguments/checks.js';
import { describe } from '../../support/errors/describe.js';
import { runAll, throwAfter } from '../../support/errors/throw-all.js';
import { checkUndoable, type UndoableCommand } from './command.js';
import { type Gesture, OpenGesture } from './gesture.js';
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
  #lastGesture: OpenGesture | undefined;
  // What has to wait for the command that is running.
  readonly #postponed: (() => void)[] = [];

  /** Whether a gesture is open. */
  get inGesture(): boolean {
    return real(this).internalTimeline.inGesture;
  }

  /** Runs a command and records it, unless it throws. It discards what could be redone. */
  execute<Result>(command: UndoableCommand<Result>): Result {
    const self = real(this);
    checkSync(command);
    self.#checkNoGesture('execute');
    return self.#run(self.#recorder.execute(command)) as Result;
  }

  /** As `execute`, for a command whose work has been done already, such as a drag. */
  record(command: UndoableCommand): void {
    const self = real(this);
    checkSync(command);
    self.#checkNoGesture('record');
    self.#run(self.#recorder.record(command));
  }

  /** Records what `body` executes as one step, or undoes it all if `body` throws. */
  transaction<Result>(label: string, body: (tx: Transaction) => Result): Result {
    const self = real(this);
    checkTransaction(label, body);
    if (isAsyncFunction(body)) throw cannotAwait();
    self.#checkNoGesture('transaction');
    const parent = self.#recorder;
    const transaction = new OpenTransaction();
    const tx: Transaction = {
      execute: (command) => (transaction.checkOpen(), this.execute(command)),
      transaction: (...args) => (transaction.checkOpen(), this.transaction(...args)),
    };
    const openly = (): Result => {
      self.#recorder = transaction;
      self.#inCommand = false;
      self.internalTimeline.beginWork();
      try {
        return body(tx);
      } finally {
        self.internalTimeline.endWork();
        transaction.close();
        self.#recorder = parent;
        self.#inCommand = true;
      }
    };
    return self.#run(transaction.transact(parent, label, openly)) as Result;
  }

  /**
   * Gathers commands over many events into one step. `scope` and `signal` cancel it.
   *
   * @example
   * ```ts
   * const drag = history.beginGesture('Move');
   * drag.execute(move(1, 0));
   * drag.commit();
   * ```
   */
  beginGesture(label: string, options: LifetimeOptions = {}): Gesture {
    const self = real(this);
    checkString('label', label);
    self.#checkFree('beginGesture');
    const lifetime = lifetimeUnder(options);
    const gesture = new OpenGesture(
      label,
      {
        timeline: self.internalTimeline,
        check: checkSync,
        run: (steps) => self.#run(steps),
        betweenCommands: (step) => self.#betweenCommands(step),
      },
      lifetime,
    );
    if (lifetime.active) (self.#lastGesture = gesture).open();
    try {
      self.internalTimeline.announce();
    } catch (error) {
      // The caller gets no gesture, so none must stay open.
      throwAfter(error, () => lifetime.dispose());
    }
    return gesture.handle();
  }

  /** Takes the last step back; false if there is none. If that throws, the position stays. */
  undo(): boolean {
    const self = real(this);
    self.#checkIdle('undo');
    return !self.#gesture && self.#run(self.internalTimeline.undo());
  }

  /** Runs the last undone step again; false if there is none. If that throws, the position stays. */
  redo(): boolean {
    const self = real(this);
    self.#checkIdle('redo');
    return !self.#gesture && self.#run(self.internalTimeline.redo());
  }

  /** Undoes or redoes until `position` steps are done. If one throws, it stays where it got to. */
  goTo(position: number): void {
    const self = real(this);
    self.#checkFree('goTo');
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
    self.#checkFree('setLimit');
    checkLimit('limit', limit);
    self.internalTimeline.setLimit(limit);
    self.internalTimeline.announce();
  }

  /** Makes this position the save point, which no merge crosses. */
  markSaved(): void {
    const self = real(this);
    self.#checkIdle('markSaved');
    if (self.#gesture?.hasChanged) self.internalTimeline.markUnsaved();
    else self.internalTimeline.markSaved();
    self.internalTimeline.announce();
  }

  /** Notes the present state, and gives a function that makes it the save point, for when it has been written. */
  beginSave(): () => void {
    const self = real(this);
    self.#checkIdle('beginSave');
    const timeline = self.internalTimeline;
    const mark = self.#gesture?.hasChanged ? () => timeline.markUnsaved() : timeline.beginSave();
    return () => {
      mark();
      self.#betweenCommands(() => timeline.announce());
    };
  }

  /** Forgets every step, and leaves `isSaved` as it is. */
  clear(): void {
    const self = real(this);
    self.#checkFree('clear');
    self.internalTimeline.clear();
    self.internalTimeline.announce();
  }

  get #gesture(): OpenGesture | undefined {
    return this.internalTimeline.inGesture ? this.#lastGesture : undefined;
  }

  #checkNoGesture(method: string): void {
    const gesture = this.#gesture;
    if (!gesture) return;
    throw new Error(
      `Cannot call ${method} during the gesture ${describe(gesture.label)}. Commit or cancel that first.`,
    );
  }

  #checkFree(method: string): void {
    this.#checkIdle(method);
    this.#checkNoGesture(method);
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
    const timeline = this.internalTimeline;
    // What returns a promise has begun its work, and that will not be recorded.
    const refusePromise = (): Error => (timeline.loseTrack(), cannotAwait());
    let result: Result;
    try {
      result = runStepsSync(timeline.watch(steps), refusePromise);
    } catch (error) {
      // A `goTo` may have got part of the way.
      throwAfter(error, () => this.#endCommand());
    }
    this.#endCommand();
    return result;
  }

  #endCommand(): void {
    this.#inCommand = false;
    if (!this.#gesture) this.#lastGesture = undefined;
    if (this.#postponed.length === 0) this.internalTimeline.announce();
    else runAll([...this.#postponed.splice(0), () => this.internalTimeline.announce()]);
  }

  #betweenCommands(step: () => void): void {
    if (this.#inCommand) this.#postponed.push(step);
    else step();
  }
}

function checkSync(command: UndoableCommand): void {
  checkUndoable(command);
  if (isAsync(command)) throw cannotAwait();
}

function cannotAwait(): TypeError {
  return new TypeError('CommandHistory cannot wait for a promise. Use AsyncCommandHistory.');
}

function calledFromCommand(): Error {
  return new Error(
    'A command cannot call its own history. Group commands with macro or transaction.',
  );
}
