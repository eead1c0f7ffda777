import { checkObject } from '../arguments/checks';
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

const owners = new WeakMap<Listener, NodeCallbacks>();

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
  readonly #ranked = new Map<Listener, boolean>();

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
    checkObject('options', options);
    const { scope } = options;
    const hasEnded = scope !== undefined && !groupOf(scope).active;
    const made = register({ ...options, scope: hasEnded ? scope : this.scope });
    return scope?.add(made) ?? made;
  }

  /** Orders a listener by the node's place in the draw order. */
  rank(listener: Listener, isPointer: boolean): Listener {
    if (!listener.active) return listener;
    const details = listener.internalLifetime();
    this.#ranked.set(listener, isPointer);
    owners.set(listener, this);
    details.rankBy(NodeCallbacks.#frontFirst);
    details.watch(({ active, running }) => {
      if (!active) {
        this.#ranked.delete(listener);
        owners.delete(listener);
        this.#venue?.forgetRanked(listener);
      }
      if (isPointer && !running) this.#venue?.pointers.cancelBrokenClaims();
    });
    this.#enlist(listener, isPointer);
    return listener;
  }

  /** The node has moved within its stage. */
  rankAgain(): void {
    for (const listener of this.#ranked.keys()) listener.list?.reorder();
  }

  moveTo(venue: Venue | undefined): void {
    const left = this.#venue;
    this.#venue = venue;
    for (const [listener, isPointer] of this.#ranked) {
      left?.forgetRanked(listener);
      this.#enlist(listener, isPointer);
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

  #enlist(listener: Listener, isPointer: boolean): void {
    if (isPointer) {
      listener.leave();
      this.#venue?.pointers.list.add(listener);
    }
    listener.list?.reorder();
  }

  /** Below -1, and lowest for the node in front. */
  static #frontFirst(listeners: Listener[]): Map<Listener, number> {
    const nodes = listeners.map((listener) => owners.get(listener) as NodeCallbacks);
    const onStage = new Set(nodes.filter((node) => node.#venue).map((node) => node.#place));
    const ranks = new Map(inDrawOrder(onStage).map((place, index) => [place, -2 - index]));
    return new Map(
      listeners.map((listener, index) => {
        const node = nodes[index] as NodeCallbacks;
        node.#venue?.noteRanked(listener);
        return [listener, ranks.get(node.#place) ?? OFF_STAGE_RANK];
      }),
    );
  }
}
