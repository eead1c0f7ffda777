import { Lifetime } from '../lifetime/lifetime';
import type { Entry, EntryDetails } from './list/entry';
import type { Callback } from './list/types';

/** The lifetime of a listener, and its details. It is made only when one is paused, owned or ranked. */
export class ListenerLifetime extends Lifetime implements EntryDetails {
  readonly entry: Entry;
  callback: Callback | undefined;
  key: unknown;
  priority = 0;
  sortList: EntryDetails['sortList'];

  constructor(entry: Entry) {
    super();
    this.entry = entry;
    this.callback = this.key = entry.fn;
    entry.describeWith(this);
    if (entry.fn) this.watch(follow);
    else this.dispose();
  }

  /** Gives it a key other than its function, before it joins a list. */
  knowBy(key: unknown): void {
    if (this.active) this.key = key;
  }

  setPriority(priority: number): void {
    this.priority = priority;
    this.entry.list?.reorder();
  }

  sortListWith(sortList: EntryDetails['sortList']): void {
    this.sortList = sortList;
  }

  override dispose(): void {
    this.callback = this.key = this.sortList = undefined;
    super.dispose();
  }
}

function follow({ entry, active, running }: ListenerLifetime): void {
  entry.setRunning(running);
  if (!active) entry.leave();
}
