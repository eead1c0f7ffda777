import { anchor, real } from '../../core/handles/anchor.js';
import { Handle } from '../../core/handles/handle.js';
import type { SignalView } from '../../events/types.js';
import { checkFunction, checkLimit, checkObject } from '../../support/arguments/checks.js';
import type { HistoryStep, UndoableCommand } from './command.js';
import { Timeline } from './timeline.js';

/** How a history keeps its steps. */
export interface HistoryOptions {
  /** How many steps are kept: 1,000 unless given, or Infinity. */
  limit?: number | undefined;
  /**
   * Hears once of each recorded command that the history lets go of, the oldest first. Its parameter
   * may have the type of your commands.
   */
  onDiscard?: { method(command: UndoableCommand): void }['method'] | undefined;
}

/** What CommandHistory and AsyncCommandHistory can be asked. */
export class HistoryState extends Handle {
  readonly #timeline: Timeline;

  constructor(options: HistoryOptions = {}) {
    super();
    checkObject('options', options);
    const { limit = 1000, onDiscard } = options;
    checkLimit('limit', limit);
    if (onDiscard !== undefined) checkFunction('onDiscard', onDiscard);
    this.#timeline = new Timeline(limit, onDiscard);
    anchor(this);
  }

  /** @internal For use on the real object: a deep Proxy would wrap the timeline too. */
  protected get internalTimeline(): Timeline {
    return this.#timeline;
  }

  /** Its steps, the oldest first and those that can be redone included, in an array that later changes leave alone. */
  get steps(): readonly HistoryStep[] {
    return real(this).#timeline.listing;
  }

  /** How many of its steps are done. */
  get position(): number {
    return real(this).#timeline.done;
  }

  /** How many steps it keeps. */
  get limit(): number {
    return real(this).#timeline.limit;
  }

  /** Whether there is a step to undo. */
  get canUndo(): boolean {
    const timeline = real(this).#timeline;
    return timeline.previous !== undefined && !timeline.inGesture;
  }

  /** Whether there is a step to redo. */
  get canRedo(): boolean {
    const timeline = real(this).#timeline;
    return timeline.next !== undefined && !timeline.inGesture;
  }

  /** The label of the step that `undo` would take back. */
  get undoLabel(): string | undefined {
    return real(this).#timeline.previous?.label;
  }

  /** The label of the step that `redo` would run. */
  get redoLabel(): string | undefined {
    return real(this).#timeline.next?.label;
  }

  /** True at the save point, which begins at the start, unless a change is under way. */
  get isSaved(): boolean {
    return real(this).#timeline.isSaved;
  }

  /** Emits after each operation that changed the steps, the position, `isSaved` or `inGesture`. */
  get changed(): SignalView {
    return real(this).#timeline.changed.view;
  }

  /** @internal */
  override internalSummary(): object {
    const { canUndo, undoLabel, canRedo, redoLabel, isSaved } = this;
    return { canUndo, undoLabel, canRedo, redoLabel, isSaved };
  }
}
