import { checkArray, checkString } from '../../support/arguments/checks.js';
import { checkCommand, type Command, redo, type UndoableCommand } from './command.js';
import { NO_CHANGE } from './no-change.js';
import { allOrNone, runSteps, type Steps } from './steps.js';

/** A promise if any part returns one. */
type MacroResult<Part extends Command> = [
  Extract<ReturnType<Part['execute']>, PromiseLike<unknown>>,
] extends [never]
  ? void
  : Promise<void>;

/** Undoable if every part is. */
export type Macro<Part extends Command> = [Part] extends [UndoableCommand]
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

  const runs = new Runs(all);
  const execute = (): unknown => runSteps(runs.execute());
  if (!all.every(isUndoable)) return { label, execute };
  const undoable: UndoableCommand = {
    label,
    execute,
    undo: () => runSteps(runs.undo()),
    redo: () => runSteps(runs.redo()),
  };
  if (all.some(isAsync)) asyncMacros.add(undoable);
  return undoable;
}

/** The runs of one macro, which may stand in a history many times. */
class Runs {
  readonly #parts: Command[];
  // By the number of a run, the parts that changed anything, if those were not all.
  readonly #partial = new Map<number, Command[]>();
  #last = 0;

  constructor(parts: Command[]) {
    this.#parts = parts;
  }

  *execute(): Steps<unknown> {
    const applied = yield* allOrNone(this.#parts, (part) => part.execute(), undoIfPossible);
    const isWhole = applied.length === this.#parts.length;
    if (!isWhole && applied.length === 0) return NO_CHANGE;
    if (isWhole) this.#partial.delete(++this.#last);
    else if (this.#parts.every(isUndoable)) this.#partial.set(++this.#last, applied);
    return undefined;
  }

  *undo(): Steps {
    yield* allOrNone(this.#partsOf(this.#last).reverse(), undoIfPossible, redo);
    this.#last--;
  }

  *redo(): Steps {
    yield* allOrNone(this.#partsOf(this.#last + 1), redo, undoIfPossible);
    this.#last++;
  }

  #partsOf(run: number): UndoableCommand[] {
    return [...(this.#partial.get(run) ?? this.#parts)] as UndoableCommand[];
  }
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
