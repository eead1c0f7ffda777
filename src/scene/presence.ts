import { runAll } from '../errors/throw-all';
import { Signal } from '../events/signal';
import { asOneChange } from '../lifetime/changes';
import { announce, type Announced } from './herald';
import { NodeCallbacks } from './node-callbacks';
import { Place } from './tree/place';
import type { Venue } from './venue';

interface Signals {
  readonly entered: Signal;
  readonly exited: Signal;
}

/** A node's life in trees and on stages. Its signals and callbacks are made when first asked for. */
export class Presence<Node extends { dispose(): void }> extends Place<Node> implements Announced {
  #venue: Venue | undefined;
  // The stage that `entered` last told of. It trails `#venue` while a change is being announced.
  #told: Venue | undefined;
  // Set during an emit that some listener may not have heard yet.
  #telling = false;
  #disposed = false;
  #hadDisposeCall = false;
  #signals: Signals | undefined;
  #callbacks: NodeCallbacks | undefined;

  get venue(): Venue | undefined {
    return this.#venue;
  }

  get disposed(): boolean {
    return this.#disposed;
  }

  get signals(): Signals {
    if (!this.#signals) {
      this.#signals = { entered: new Signal(), exited: new Signal() };
      if (this.#disposed && !this.#told) this.#endSignals();
    }
    return this.#signals;
  }

  get callbacks(): NodeCallbacks {
    if (!this.#callbacks) {
      this.#callbacks = new NodeCallbacks(this, this.#venue);
      if (this.#disposed) this.#callbacks.scope.dispose();
    }
    return this.#callbacks;
  }

  /** For a stage, which is on itself. */
  open(venue: Venue): void {
    this.#venue = this.#told = venue;
  }

  /** Makes it the last child of `parent`, or a root. The user's code runs only once all has moved. */
  moveTo(parent: Presence<Node> | undefined): void {
    const [from, to] = [this.#venue, parent && parent.#venue];
    this.attachTo(parent);
    if (from === to) return this.#reorder();
    from?.treeChanged();
    to?.treeChanged();
    const all = this.subtree();
    const moveAll = (): void => {
      for (const presence of all) {
        presence.#venue = to;
        presence.#callbacks?.moveTo(to);
      }
    };
    runAll([() => asOneChange(moveAll), () => announce(all)]);
  }

  setDepth(key: 'zIndex' | 'globalZ', depth: number): void {
    if (this[key] === depth) return;
    this[key] = depth;
    this.#reorder();
  }

  /** Ends the subtree: `exited` goes to parents first, and then each node is disposed, children first. */
  dispose(): void {
    this.#hadDisposeCall = true;
    if (this.#disposed) return;
    const all = this.subtree();
    // Marked first, so that no `exited` listener can bring one back.
    for (const presence of all) presence.#disposed = true;
    const ends = [...all].reverse().flatMap((presence) => [
      // A subclass may have overridden it.
      () => presence.#hadDisposeCall || presence.node.dispose(),
      () => presence.#callbacks?.scope.dispose(),
    ]);
    // If it is off the stage already, this call may have come before its subtree was told of that.
    runAll([() => this.moveTo(undefined), () => announce(all), ...ends]);
  }

  announceNext(): 'told' | 'must wait' | 'up to date' {
    if (this.#telling) return 'must wait';
    if (this.#told === this.#venue) {
      if (this.#disposed) this.#endSignals();
      return 'up to date';
    }
    const isExit = this.#told !== undefined;
    if (this.parent && !this.parent.#hasTold(isExit)) return 'must wait';
    const signal = this.#signals?.[isExit ? 'exited' : 'entered'];
    this.#told = isExit ? undefined : this.#venue;
    this.#telling = (signal?.listenerCount ?? 0) > 1;
    try {
      signal?.emit();
    } finally {
      this.#telling = false;
    }
    return 'told';
  }

  giveUp(): void {
    this.#told = this.#venue;
    if (this.#disposed) this.#endSignals();
  }

  /** Whether its children may now tell of their exit, or of their entry. */
  #hasTold(isExit: boolean): boolean {
    return !this.#telling && (this.#told === this.#venue || (isExit && this.#told === undefined));
  }

  #endSignals(): void {
    this.#signals?.entered.internalClose();
    this.#signals?.exited.internalClose();
  }

  #reorder(): void {
    if (!this.#venue) return;
    this.#venue.treeChanged();
    if (this.isLeaf) this.#callbacks?.rankAgain();
    else this.#venue.rankAgain();
  }
}
