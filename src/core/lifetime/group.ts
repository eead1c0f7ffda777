import { Lifetime } from './lifetime';
import type { Step } from './step';

export type Member = Lifetime | Step;

/** The way from a group to its Scope, whose methods a subclass may have overridden. */
export interface Overrides {
  dispose(): void;
  disposeAsync(timeout: number): Promise<void>;
  hasOwnDisposeAsync(): boolean;
}

/** A group's own errors, with the failures of each child nested in their place. */
type Failures = ({ readonly error: unknown } | Failures)[];

/**
 * The state behind a Scope: a lifetime that holds other lifetimes, and cleanup steps.
 *
 * A member stays until it has finished. A group has finished once it is disposed and empty, so a
 * parent can wait for a child that is still shutting down.
 */
export class Group extends Lifetime {
  readonly overrides: Overrides;
  readonly #members = new Set<Member>();
  readonly #failures: Failures = [];
  #parents: Group[] = [];
  // Made only if the signal is read, as making one is slow.
  #controller: AbortController | undefined;
  #claimed = false;
  #awaited = false;
  #onFinished: (() => void)[] = [];
  #receive: ((member: Member) => void) | undefined;

  // One watcher serves all the members.
  readonly #release = (member: Lifetime): void => {
    if (!member.active) this.drop(member);
  };

  constructor(overrides: Overrides) {
    super();
    this.overrides = overrides;
  }

  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (!this.active) this.#controller.abort();
    return this.#controller.signal;
  }

  get size(): number {
    return this.#members.size;
  }

  /** Whether a shutdown is ending its members, so that no other may. */
  get isClaimed(): boolean {
    return this.#claimed;
  }

  get hasFinished(): boolean {
    return !this.active && this.size === 0 && !this.isClaimed;
  }

  /** Whether a `disposeAsync` under way will report its failures. */
  get isAwaited(): boolean {
    return this.#awaited;
  }

  /** Whether it is `other`, or is anywhere below it. */
  isWithin(other: Group): boolean {
    if (other.size === 0) return other === this;
    const line = new Set<Group>([this]);
    for (const group of line) {
      if (group === other) return true;
      for (const parent of group.#parents) line.add(parent);
    }
    return false;
  }

  has(member: Member): boolean {
    return this.#members.has(member);
  }

  /** In the order of their arrival. */
  members(): Member[] {
    return Array.from(this.#members);
  }

  override *lifetimes(): Iterable<Lifetime> {
    for (const member of this.#members) if (member instanceof Lifetime) yield member;
  }

  adopt(member: Lifetime): void {
    if (!this.active && member.active) member.dispose();
    if (this.has(member) || (member instanceof Group ? member.hasFinished : !member.active)) return;
    this.#receive?.(member);
    this.#members.add(member);
    if (member instanceof Group) member.#parents.push(this);
    else member.watch(this.#release);
    if (this.paused) member.hold(1);
  }

  /** Tells `receive` of each member just before it takes its place, starting with those that it has. */
  receiveWith(receive: (member: Member) => void): void {
    this.#receive = receive;
    for (const member of this.members()) {
      this.#members.delete(member);
      receive(member);
      this.#members.add(member);
    }
  }

  addStep(step: Step): void {
    this.#members.add(step);
    if (!this.active) step.startCleanup(false);
  }

  /** Lets go of a member that has finished, or that is left behind. */
  drop(member: Member): void {
    this.#members.delete(member);
    if (member instanceof Group)
      member.#parents = member.#parents.filter((group) => group !== this);
    this.#leaveIfFinished();
  }

  override dispose(): void {
    this.overrides.dispose();
  }

  /** Marks it disposed, and leaves its members to a shutdown. */
  markDisposed(): void {
    if (!this.active) return;
    super.dispose();
    if (this.#parents.some((parent) => parent.#awaited)) this.markAwaited();
  }

  /** Aborts its signal. One that is still active gets a new signal. */
  abort(): void {
    const controller = this.#controller;
    if (this.active) this.#controller = undefined;
    controller?.abort();
  }

  claim(): void {
    this.#claimed = true;
  }

  /** A `disposeAsync` will report its failures, and so those of the disposed groups below it. */
  markAwaited(): void {
    const reached: Group[] = [this];
    for (const group of reached) {
      group.#awaited = true;
      for (const member of group.#members) {
        if (member instanceof Group && !member.active && !member.#awaited) reached.push(member);
      }
    }
  }

  unclaim(): void {
    this.#claimed = false;
    this.#leaveIfFinished();
  }

  /** Keeps an error for `disposeAsync`. An active group would keep it for ever, so it does not. */
  keepError(error: unknown): void {
    if (!this.active) this.#failures.push({ error });
  }

  /** The errors of its steps, and of the children that finished after it was disposed. */
  allErrors(): unknown[] {
    const errors: unknown[] = [];
    const stack: Failures = [this.#failures];
    // A child of two parents is reached twice.
    const seen = new Set<Failures>();
    for (let next = stack.pop(); next; next = stack.pop()) {
      if (!Array.isArray(next)) errors.push(next.error);
      else if (!seen.has(next)) {
        seen.add(next);
        for (const failure of [...next].reverse()) stack.push(failure);
      }
    }
    return errors;
  }

  whenFinished(): Promise<void> {
    return new Promise((resolve) =>
      this.hasFinished ? resolve() : this.#onFinished.push(resolve),
    );
  }

  /** Its leaving may finish its parents too. They are gone through in a loop, so depth costs no stack. */
  #leaveIfFinished(): void {
    if (!this.hasFinished) return;
    const finished: Group[] = [this];
    for (const group of finished) {
      group.#awaited = false;
      for (const resolve of group.#onFinished.splice(0)) resolve();
      for (const parent of group.#parents.splice(0)) {
        parent.#members.delete(group);
        if (!parent.active && group.#failures.length > 0) parent.#failures.push(group.#failures);
        if (parent.hasFinished) finished.push(parent);
      }
    }
  }
}
