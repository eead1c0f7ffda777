import { checkArray, checkString } from '../../arguments/checks';
import { checkCommand, type Command, redo, type UndoableCommand } from './command';
import { allOrNone, runSteps } from './steps';

/** A promise if any part returns one. */
type MacroResult<Part extends Command> = [
  Extract<ReturnType<Part['execute']>, PromiseLike<unknown>>,
] extends [never]
  ? void
  : Promise<void>;

/** Undoable if every part is. */
type Macro<Part extends Command> = [Part] extends [UndoableCommand]
  ? UndoableCommand<MacroResult<Part>>
  : Command<MacroResult<Part>>;

/**
 * Joins commands into one, which runs them in order and awaits any that return a promise. If one
 * fails, the finished ones are undone in reverse. It is undoable when all its parts are.
 *
 * @example
 * ```ts
 * history.execute(macro([cut, paste], 'Move'));
 * ```
 */
export function macro<Part extends Command>(parts: readonly Part[], label?: string): Macro<Part>;
export function macro(parts: readonly Command[], label?: string): Command {
  checkArray('parts', parts);
  const all = [...parts];
  all.forEach((part, index) => checkCommand(`parts[${index}]`, part));
  if (label !== undefined) checkString('label', label);

  const execute = (): unknown => runSteps(allOrNone(all, (part) => part.execute(), undoIfPossible));
  if (!all.every(isUndoable)) return { label, execute };
  const undoable: UndoableCommand = {
    label,
    execute,
    undo: () => runSteps(allOrNone([...all].reverse(), undoIfPossible, redo)),
    redo: () => runSteps(allOrNone(all, redo, undoIfPossible)),
  };
  if (all.some(isAsync)) asyncMacros.add(undoable);
  return undoable;
}

const asyncMacros = /* @__PURE__ */ new WeakSet<Command>();

/** Whether a command can be seen to return promises before it has done anything. */
export function isAsync(command: UndoableCommand): boolean {
  return (
    asyncMacros.has(command) || [command.execute, command.undo, command.redo].some(isAsyncFunction)
  );
}

export function isAsyncFunction(fn: unknown): boolean {
  return (
    (fn as { [Symbol.toStringTag]?: string } | undefined)?.[Symbol.toStringTag] === 'AsyncFunction'
  );
}

function isUndoable(part: Command): part is UndoableCommand {
  return typeof (part as Partial<UndoableCommand>).undo === 'function';
}

function undoIfPossible(part: Command): unknown {
  return isUndoable(part) ? part.undo() : undefined;
}
