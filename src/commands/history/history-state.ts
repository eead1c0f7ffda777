import { checkLimit, checkObject } from '../../arguments/checks';
import type { SignalView } from '../../events/types';
import { anchor, real } from '../../handles/anchor';
import { Handle } from '../../handles/handle';
import { Timeline } from './timeline';

/** What CommandHistory and AsyncCommandHistory can be asked. */
export class HistoryState extends Handle {
  readonly #timeline: Timeline;

  /** `limit` is how many steps are kept: 1,000 unless given, or Infinity. */
  constructor(options: { limit?: number | undefined } = {}) {
    super();
    checkObject('options', options);
    const { limit = 1000 } = options;
    checkLimit('limit', limit);
    this.#timeline = new Timeline(limit);
    anchor(this);
  }

  /** @internal For use on the real object: a deep Proxy would wrap the timeline too. */
  protected get internalTimeline(): Timeline {
    return this.#timeline;
  }

  /** Whether there is a step to undo. */
  get canUndo(): boolean {
    return real(this).#timeline.previous !== undefined;
  }

  /** Whether there is a step to redo. */
  get canRedo(): boolean {
    return real(this).#timeline.next !== undefined;
  }

  /** The label of the step that `undo` would take back. */
  get undoLabel(): string | undefined {
    return real(this).#timeline.previous?.label;
  }

  /** The label of the step that `redo` would run. */
  get redoLabel(): string | undefined {
    return real(this).#timeline.next?.label;
  }

  /** True at the position of the last `markSaved`, or at the start before there is one. */
  get isSaved(): boolean {
    return real(this).#timeline.isSaved;
  }

  /** Emits after each operation that changed the steps, the position or `isSaved`. */
  get changed(): SignalView {
    return real(this).#timeline.changed.view;
  }

  /** @internal */
  override internalSummary(): object {
    const { canUndo, undoLabel, canRedo, redoLabel, isSaved } = this;
    return { canUndo, undoLabel, canRedo, redoLabel, isSaved };
  }
}
