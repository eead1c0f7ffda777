import type { WorkReport } from '../../../support/host/other-copies.js';

/** Something that can be busy: one task, another Activity, or that of another copy of the package. */
type Part = Pick<WorkReport, 'titles'>;

/**
 * The place of a part in an Activity. While the part is busy, it is in a ring with the others that are.
 * With a Set in place of the ring, a drained command takes twice as long.
 */
export class Tie {
  readonly part: Part;
  readonly whole: Activity;
  #previous: Tie = this;
  #next: Tie = this;

  constructor(part: Part, whole: Activity) {
    this.part = part;
    this.whole = whole;
  }

  get isAlone(): boolean {
    return this.#next === this;
  }

  /** The rest of its ring, the oldest first. */
  others(): Tie[] {
    const ties: Tie[] = [];
    for (let tie = this.#next; tie !== this; tie = tie.#next) ties.push(tie);
    return ties;
  }

  join(head: Tie): void {
    this.#previous = head.#previous;
    this.#next = head;
    head.#previous = head.#previous.#next = this;
  }

  leave(): void {
    this.#previous.#next = this.#next;
    this.#next.#previous = this.#previous;
    this.#previous = this.#next = this;
  }
}

/**
 * What is under way in one callback, or in a draining scope and below it. It tells those above it
 * only when it turns busy or idle, and they know only their busy parts. So idle callbacks cost nothing,
 * and work is still seen after its callback or its scope has ended.
 */
export class Activity implements WorkReport {
  /** The head of the ring of its busy parts. */
  protected readonly busy: Tie = new Tie(this, this);
  #above: Tie[] = [];
  #watchers: Set<(isBusy: boolean) => void> | undefined;
  // How to exclude each part that belongs to another copy.
  #foreign: WeakMap<WorkReport, () => void> | undefined;

  /** Names the tasks of all these, each task once. */
  static titlesOf(activities: Activity[]): string[] {
    const reached = new Set<Part>(activities);
    for (const part of reached)
      if (part instanceof Activity) for (const tie of part.busy.others()) reached.add(tie.part);
    return Array.from(reached).flatMap((part) => (part instanceof Activity ? [] : part.titles()));
  }

  /** Says that a part is busy or idle. The news goes up in a loop, so depth costs no stack. */
  static mark(first: Tie, isBusy: boolean): void {
    const ties = [first];
    for (const tie of ties) {
      const { whole } = tie;
      if (tie.isAlone !== isBusy) continue;
      const wasIdle = whole.busy.isAlone;
      if (isBusy) tie.join(whole.busy);
      else tie.leave();
      if (whole.busy.isAlone === wasIdle) continue;
      whole.#watchers?.forEach((watcher) => watcher(isBusy));
      for (const above of whole.#above) ties.push(above);
    }
  }

  titles(): string[] {
    return Activity.titlesOf([this]);
  }

  watch(watcher: (isBusy: boolean) => void): () => void {
    (this.#watchers ??= new Set()).add(watcher);
    watcher(!this.busy.isAlone);
    return () => this.#watchers?.delete(watcher);
  }

  /** From now on, it is busy whenever `part` is. */
  include(part: WorkReport | undefined): void {
    if (!part) return;
    const tie = new Tie(part, this);
    if (part instanceof Activity) {
      part.#above = part.#above.concat(tie);
      Activity.mark(tie, !part.busy.isAlone);
    } else {
      const stop = part.watch((isBusy) => Activity.mark(tie, isBusy));
      (this.#foreign ??= new WeakMap()).set(part, () => (stop(), Activity.mark(tie, false)));
    }
  }

  exclude(part: WorkReport | undefined): void {
    if (!(part instanceof Activity)) return part && this.#foreign?.get(part)?.();
    for (const tie of part.#above) if (tie.whole === this) Activity.mark(tie, false);
    part.#above = part.#above.filter(({ whole }) => whole !== this);
  }
}
