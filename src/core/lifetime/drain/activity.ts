import type { WorkReport } from '../../../support/host/other-copies.js';

/** Something that can be busy: one task, another Activity, or that of another copy of the package. */
type Part = Pick<WorkReport, 'titles'>;

/**
 * What is under way in one callback, or in a draining scope and below it. It tells those above it
 * only when it turns busy or idle, and they know only their busy parts. So idle callbacks cost nothing,
 * and work is still seen after its callback or its scope has ended.
 */
export class Activity implements WorkReport {
  protected readonly busy = new Set<Part>();
  #above: Activity[] = [];
  #watchers: Set<(isBusy: boolean) => void> | undefined;
  // How to stop watching each part that belongs to another copy.
  #foreign: WeakMap<WorkReport, () => void> | undefined;

  /** Names the tasks of all these, each task once. */
  static titlesOf(activities: Activity[]): string[] {
    const reached = new Set<Part>(activities);
    for (const part of reached)
      if (part instanceof Activity) for (const inner of part.busy) reached.add(inner);
    return Array.from(reached).flatMap((part) => (part instanceof Activity ? [] : part.titles()));
  }

  titles(): string[] {
    return Activity.titlesOf([this]);
  }

  watch(watcher: (isBusy: boolean) => void): () => void {
    (this.#watchers ??= new Set()).add(watcher);
    watcher(this.busy.size > 0);
    return () => this.#watchers?.delete(watcher);
  }

  /** From now on, it is busy whenever `part` is. */
  include(part: WorkReport | undefined): void {
    if (part instanceof Activity) {
      part.#above = [...part.#above, this];
      this.mark(part, part.busy.size > 0);
    } else if (part) {
      const stop = part.watch((isBusy) => this.mark(part, isBusy));
      (this.#foreign ??= new WeakMap()).set(part, stop);
    }
  }

  exclude(part: WorkReport | undefined): void {
    if (!part) return;
    if (part instanceof Activity) part.#above = part.#above.filter((above) => above !== this);
    else this.#foreign?.get(part)?.();
    this.mark(part, false);
  }

  /** Says that a part is busy or idle. The news goes up in a loop, so depth costs no stack. */
  mark(part: Part, isBusy: boolean): void {
    if (!this.#turns(part, isBusy)) return;
    const turned: Activity[] = [this];
    for (const activity of turned) {
      activity.#watchers?.forEach((watcher) => watcher(isBusy));
      for (const above of activity.#above) if (above.#turns(activity, isBusy)) turned.push(above);
    }
  }

  /** Notes the state of a part, and returns whether that has changed its own. */
  #turns(part: Part, isBusy: boolean): boolean {
    const { busy } = this;
    if (!isBusy) return busy.delete(part) && busy.size === 0;
    const wasIdle = busy.size === 0;
    busy.add(part);
    return wasIdle;
  }
}
