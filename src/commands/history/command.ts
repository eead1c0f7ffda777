import { bindMethod } from '../../bind/bind-method.js';
import type { ParamsOf, ResultOf, WithMethod } from '../../bind/types.js';
import { checkFunction, checkObject } from '../../support/arguments/checks.js';

/** An action with its arguments, ready to run. */
export interface Command<Result = unknown> {
  /** Names it in a menu, as in "Undo typing". */
  readonly label?: string | undefined;
  execute(): Result;
}

/** A command that a history can take back. */
export interface UndoableCommand<Result = unknown> extends Command<Result> {
  undo(): unknown;
  /** The default is `execute`. */
  redo?(): unknown;
  /** Offered the next command once that has run; true means that undoing this now undoes both. */
  merge?(next: UndoableCommand): boolean;
}

/** One step of a history, as a history panel shows it. */
export interface HistoryStep {
  readonly label: string | undefined;
}

/** Makes a command of a receiver, a function and its arguments. */
export function command<Receiver extends object, Args extends unknown[], Result>(
  receiver: Receiver,
  action: (this: Receiver, ...args: Args) => Result,
  ...args: Args
): Command<Result>;
/**
 * Makes a command of a receiver, the name of one of its methods, and the arguments.
 *
 * @example
 * ```ts
 * const on = command(light, 'turnOn', 80);
 * on.execute();
 * ```
 */
export function command<Receiver extends WithMethod<Name>, Name extends keyof Receiver>(
  receiver: Receiver,
  action: Name,
  ...args: ParamsOf<Receiver[Name]>
): Command<ResultOf<Receiver[Name]>>;
export function command(receiver: object, action: unknown, ...args: unknown[]): Command {
  const bound = bindMethod(receiver, action as (...args: unknown[]) => unknown);
  return { execute: () => bound(...args) };
}

export function checkCommand(name: string, value: Command): void {
  checkObject(name, value);
  checkFunction(`${name}.execute`, value.execute);
}

export function checkUndoable(value: UndoableCommand): void {
  checkCommand('command', value);
  checkFunction('command.undo', value.undo);
  for (const method of ['redo', 'merge'] as const) {
    if (value[method] !== undefined) checkFunction(`command.${method}`, value[method]);
  }
}

export function redo(done: UndoableCommand): unknown {
  return done.redo ? done.redo() : done.execute();
}
