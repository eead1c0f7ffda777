import { checkListenerOptions } from '../arguments/checks';
import type { Entry } from '../dispatch/list/entry';
import { byPriority, ordering } from '../dispatch/list/ordering';
import type { Listener } from '../dispatch/listener';
import { groupOf } from '../lifetime/owners';
import { Scope } from '../lifetime/scope';
import type { LifetimeOptions, Subscription } from '../lifetime/subscription';
import { Scheduler } from '../time/scheduler';
import { inDrawOrder } from './tree/draw-order';
import type { Place } from './tree/place';
import type { Venue } from './venue';

// Behind every node that is on a stage, and still ahead of a plain listener.
const OFF_STAGE_RANK = -1;

const owners = new WeakMap<Entry, NodeCallbacks>();

/** Everything that a node has registered, and its following the node on and off stages. */
export class NodeCallbacks {
  readonly scope = new Scope();
  readonly #group = groupOf(this.scope);
  readonly #place: Place;
  #venue: Venue | undefined;
  // Where its timers and actions are: on its last stage, or on a scheduler that nobody ticks. They
  // stay when it leaves, so a node that is back within the same tick loses no time.
  #scheduler: Scheduler | undefined;
  #absentFrom: Venue | undefined;
  // The listeners that are ranked by the node, and whether each is a pointer listener.
  readonly #ranked = new Map<Entry, boolean>();

  constructor(place: Place, venue: Venue | undefined) {
    this.#place = place;
    // A hold of its own, so that a pause by hand is independent of it.
    this.#group.hold(1);
    this.#group.watch(({ active }) => active || this.#setAbsentFrom(undefined));
    this.moveTo(venue);
  }

  get scheduler(): Scheduler {
    return (this.#scheduler ??= this.#venue?.scheduler ?? new Scheduler());
  }

  /** Calls `register` with the node's scope in its options. A scope of the caller's owns it too. */
  own<Options extends LifetimeOptions, Made extends Subscription>(
    options: Options,
    register: (options: Options) => Made,
  ): Made {
    // Checked here, as the copy that `register` gets has no inherited `once`.
    checkListenerOptions(options);
    const { scope } = options;
    const hasEnded = scope !== undefined && !groupOf(scope).active;
    const made = register({ ...options, scope: hasEnded ? scope : this.scope });
    return scope?.add(made) ?? made;
  }

  /** Orders a listener by the node's place in the draw order. */
  rank(listener: Listener, isPointer: boolean): Listener {
    if (!listener.active) return listener;
    const lifetime = listener.internalLifetime();
    const { entry } = lifetime;
    this.#ranked.set(entry, isPointer);
    owners.set(entry, this);
    ordering.sort = NodeCallbacks.#frontFirst;
    lifetime.watch(({ active, running }) => {
      if (!active) {
        this.#ranked.delete(entry);
        owners.delete(entry);
        this.#venue?.forgetRanked(entry);
      }
      if (isPointer && !running) this.#venue?.pointers.cancelBrokenClaims();
    });
    this.#enlist(entry, isPointer);
    return listener;
  }

  /** The node has moved within its stage. */
  rankAgain(): void {
    for (const entry of this.#ranked.keys()) entry.list?.reorder();
  }

  moveTo(venue: Venue | undefined): void {
    const left = this.#venue;
    this.#venue = venue;
    for (const [entry, isPointer] of this.#ranked) {
      left?.forgetRanked(entry);
      this.#enlist(entry, isPointer);
      if (isPointer) left?.pointers.cancelBrokenClaims();
    }
    if (left) this.#group.hold(1);
    if (venue) {
      this.#handOverTo(venue.scheduler);
      this.#group.hold(-1);
    } else if (this.#scheduler && this.#group.active) this.#setAbsentFrom(left);
  }

  /** The stage that it has left is ending, and must not take the node's timers and actions along. */
  rescue(): void {
    this.#handOverTo(new Scheduler());
  }

  #handOverTo(heir: Scheduler): void {
    this.#scheduler?.handOver(this.#group, heir);
    this.#scheduler &&= heir;
    this.#setAbsentFrom(undefined);
  }

  #setAbsentFrom(venue: Venue | undefined): void {
    this.#absentFrom?.absent.delete(this);
    this.#absentFrom = venue;
    venue?.absent.add(this);
  }

  #enlist(entry: Entry, isPointer: boolean): void {
    if (isPointer) {
      entry.leave();
      this.#venue?.pointers.list.add(entry);
    }
    entry.list?.reorder();
  }

  /** Dispatch order: by priority, then the nodes' listeners from front to back, then by arrival. */
  static #frontFirst(entries: Entry[]): Entry[] {
    if (!entries.some((entry) => owners.has(entry))) return byPriority(entries);
    const onStage = new Set<Place>();
    for (const entry of entries) {
      const node = owners.get(entry);
      if (!node || !node.#venue) continue;
      node.#venue.noteRanked(entry);
      onStage.add(node.#place);
    }
    const ranks = new Map(inDrawOrder(onStage).map((place, index) => [place, -2 - index]));
    function rankOf(entry: Entry): number {
      const node = owners.get(entry);
      return node ? (ranks.get(node.#place) ?? OFF_STAGE_RANK) : 0;
    }
    return entries.sort(
      (a, b) => a.priority - b.priority || rankOf(a) - rankOf(b) || a.arrival - b.arrival,
    );
  }
}
