import { real } from '../../core/handles/anchor.js';
import { checkLimit } from '../../support/arguments/checks.js';
import { checkUndoable, type UndoableCommand } from './command.js';
import { HistoryState } from './history-state.js';
import { Lane } from './lane.js';
import type { Steps } from './steps.js';
import type { Timeline } from './timeline.js';
import { checkTransaction, OpenTransaction, type Recorder } from './transaction.js';

/** What the body of an asynchronous transaction runs its commands through. */
export interface AsyncTransaction {
  /** Queues a command as part of the transaction. */
  execute<Result>(command: UndoableCommand<Result>): Promise<Awaited<Result>>;
  /** Queues an inner transaction, which can fail without failing this one. */
  transaction<Result>(
    label: string,
    body: (tx: AsyncTransaction) => Result,
  ): Promise<Awaited<Result>>;
}

/**
 * As CommandHistory, for commands that return promises. Operations run one at a time, in call order.
 *
 * @example
 * ```ts
 * const history = new AsyncCommandHistory();
 * await history.execute({ execute: () => rename(a, b), undo: () => rename(b, a) });
 * await history.undo();
 * ```
 */
export class AsyncCommandHistory extends HistoryState {
  readonly #lane = new Lane();

  /** Runs a command and records it, unless it fails. It discards what could be redone. */
  async execute<Result>(command: UndoableCommand<Result>): Promise<Awaited<Result>> {
    checkUndoable(command);
    const self = real(this);
    return self.#change(self.internalTimeline.execute(command)) as Promise<Awaited<Result>>;
  }

  /** As `execute`, for a command whose work has been done already, such as a drag. */
  async record(command: UndoableCommand): Promise<void> {
    checkUndoable(command);
    const self = real(this);
    return self.#change(self.internalTimeline.record(command));
  }

  /** Records what `body` executes through `tx` as one step, or undoes it all if `body` fails. */
  async transaction<Result>(
    label: string,
    body: (tx: AsyncTransaction) => Result,
  ): Promise<Awaited<Result>> {
    const self = real(this);
    return self.#change(
      transact(self.internalTimeline, self.internalTimeline, self.#lane, label, body),
    );
  }

  /** Takes the last step back; false if there is none. If that fails, the position stays. */
  async undo(): Promise<boolean> {
    const self = real(this);
    return self.#change(self.internalTimeline.undo());
  }

  /** Runs the last undone step again; false if there is none. If that fails, the position stays. */
  async redo(): Promise<boolean> {
    const self = real(this);
    return self.#change(self.internalTimeline.redo());
  }

  /** Undoes or redoes until `position` steps are done. If one fails, it stays where it got to. */
  async goTo(position: number): Promise<void> {
    const self = real(this);
    return self.#change(self.internalTimeline.goTo(position));
  }

  /** Lets nothing more merge into the last done step, once the operations before it have finished. */
  async seal(): Promise<void> {
    const self = real(this);
    return self.#run(oneStep(() => self.internalTimeline.seal()));
  }

  /** Sets `limit`, once the operations before it have finished, and drops the steps beyond it. */
  async setLimit(limit: number): Promise<void> {
    checkLimit('limit', limit);
    const self = real(this);
    return self.#run(oneStep(() => self.internalTimeline.setLimit(limit)));
  }

  /** Sets the save point, once the operations before it have finished. */
  async markSaved(): Promise<void> {
    const self = real(this);
    return self.#run(oneStep(() => self.internalTimeline.markSaved()));
  }

  /** Notes the state once the operations before it have finished. Read the document as soon as this resolves. */
  beginSave(): Promise<() => void> {
    // An async method would resolve only after a later operation had begun to change the document.
    try {
      const self = real(this);
      return self.#run(noteState(self.internalTimeline));
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /** Forgets every step, once the operations before it have finished. */
  async clear(): Promise<void> {
    const self = real(this);
    return self.#run(oneStep(() => self.internalTimeline.clear()));
  }

  /** As `run`, for an operation that changes the document. */
  #change<Result>(steps: Steps<Result>): Promise<Result> {
    const timeline = this.internalTimeline;
    const operation = this.#lane.run(timeline.watch(steps), () => {
      timeline.endWork();
      timeline.announce();
    });
    timeline.beginWork();
    return operation;
  }

  #run<Result>(steps: Steps<Result>): Promise<Result> {
    return this.#lane.run(steps, () => this.internalTimeline.announce());
  }
}

function* oneStep(step: () => void): Steps {
  yield step();
}

function* noteState(timeline: Timeline): Steps<() => void> {
  const mark = (yield timeline.beginSave()) as () => void;
  return () => {
    mark();
    timeline.announce();
  };
}

function transact<Result>(
  timeline: Timeline,
  parent: Recorder,
  outer: Lane,
  label: string,
  body: (tx: AsyncTransaction) => Result,
): Steps<Awaited<Result>> {
  checkTransaction(label, body);
  const transaction = new OpenTransaction();
  const lane = new Lane(outer);
  const tx: AsyncTransaction = {
    async execute(command) {
      transaction.checkOpen();
      checkUndoable(command);
      return lane.run(timeline.watch(transaction.execute(command))) as never;
    },
    async transaction(...args) {
      transaction.checkOpen();
      return lane.run(timeline.watch(transact(timeline, transaction, lane, ...args))) as never;
    },
  };
  const untilIdle = async (): Promise<unknown> => {
    try {
      return await body(tx);
    } finally {
      // Commands that the body queued without awaiting them still belong to the transaction.
      transaction.close();
      await lane.idle;
    }
  };
  return transaction.transact(parent, label, untilIdle) as Steps<Awaited<Result>>;
}
