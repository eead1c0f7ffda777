import { afterChange } from '../../core/lifetime/changes.js';
import type { Lifetime } from '../../core/lifetime/lifetime.js';
import type { Usable } from '../../core/lifetime/subscription.js';
import { DISPOSE } from '../../core/lifetime/symbols.js';
import { throwAll } from '../../support/errors/throw-all.js';
import type { UndoableCommand } from './command.js';
import type { Steps } from './steps.js';
import type { Timeline } from './timeline.js';
import { OpenTransaction } from './transaction.js';

/** Commands that are gathered over many events, such as those of a drag. Once it has ended, its methods do nothing. */
export interface Gesture extends Usable {
  /** Runs a command as part of the gesture, and offers it to the one before for a merge. */
  execute<Result>(command: UndoableCommand<Result>): Result | undefined;
  /** As `execute`, for a command whose work has been done already. */
  record(command: UndoableCommand): void;
  /** Records its commands as one step. */
  commit(): void;
  /** Undoes its commands, and leaves the redo steps and the save point as they were. */
  cancel(): void;
}

/** A history, as its gesture knows it. */
export interface GestureHost {
  readonly timeline: Timeline;
  check(command: UndoableCommand): void;
  /** Runs an operation, and then tells of what it changed. It refuses a call from inside a command. */
  run<Result>(steps: Steps<Result>): Result;
  /** Calls `step` now, or else once the command that is running has finished. */
  betweenCommands(step: () => void): void;
}

/** A transaction that stays open until it is committed, or its lifetime ends. */
export class OpenGesture {
  readonly label: string;
  readonly #host: GestureHost;
  readonly #lifetime: Lifetime;
  readonly #transaction = new OpenTransaction(true);
  #hasChanged = false;
  #isCommitted = false;

  constructor(label: string, host: GestureHost, lifetime: Lifetime) {
    this.label = label;
    this.#host = host;
    this.#lifetime = lifetime;
  }

  /** Whether the document is in a state that no position of the history has. */
  get hasChanged(): boolean {
    return this.#hasChanged;
  }

  open(): void {
    const host = this.#host;
    host.timeline.setInGesture(true);
    this.#lifetime.watch(({ active }) => {
      if (active || this.#isCommitted) return;
      afterChange(() => host.betweenCommands(() => host.run(this.#cancel())));
    });
  }

  handle(): Gesture {
    const [transaction, lifetime] = [this.#transaction, this.#lifetime];
    const cancel = (): void => lifetime.dispose();
    const gesture: Omit<Gesture, keyof Usable> & { [DISPOSE](): void } = {
      execute: (command) => this.#add(command, transaction.execute(command)) as never,
      record: (command) => void this.#add(command, transaction.record(command)),
      commit: () => void (lifetime.active && this.#host.run(this.#commit())),
      cancel,
      [DISPOSE]: cancel,
    };
    // Its type has the well-known symbol, where the compiler knows that.
    return gesture as unknown as Gesture;
  }

  #add(command: UndoableCommand, steps: Steps<unknown>): unknown {
    if (!this.#lifetime.active) return undefined;
    this.#host.check(command);
    return this.#host.run(this.#noteFirstChange(steps));
  }

  *#noteFirstChange(steps: Steps<unknown>): Steps<unknown> {
    const result = yield* steps;
    if (!this.#hasChanged && !this.#transaction.isEmpty) {
      this.#hasChanged = true;
      this.#host.timeline.beginWork();
      this.#host.timeline.setInGesture(true);
    }
    return result;
  }

  *#commit(): Steps {
    this.#isCommitted = true;
    this.#lifetime.dispose();
    this.#close();
    yield this.#transaction.commit(this.#host.timeline, this.label);
  }

  *#cancel(): Steps {
    const errors = yield* this.#transaction.cancel();
    this.#close();
    if (errors.length > 0) this.#host.timeline.loseTrack();
    throwAll(errors, 'undos');
  }

  #close(): void {
    if (this.#hasChanged) this.#host.timeline.endWork();
    this.#host.timeline.setInGesture(false);
  }
}
