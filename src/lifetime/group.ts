import { finishAll } from '../errors/throw-all';
import { LazyAbort } from './lazy-abort';
import { Lifetime } from './lifetime';

type Member = Lifetime | (() => unknown);

/** The state behind a Scope: a lifetime that holds others, and cleanup functions. */
export class Group extends Lifetime {
  readonly #disposeScope: () => void;
  #members: Set<Member> | undefined;
  #abort = new LazyAbort();

  // One watcher serves all the members.
  readonly #release = (member: Lifetime): void => {
    if (!member.active) this.#members?.delete(member);
  };

  /** `disposeScope` calls the `dispose` of its Scope, which a subclass may have overridden. */
  constructor(disposeScope: () => void) {
    super();
    this.#disposeScope = disposeScope;
  }

  get signal(): AbortSignal {
    if (!this.active) this.#abort.abort();
    return this.#abort.signal;
  }

  get size(): number {
    return this.#members?.size ?? 0;
  }

  adopt(member: Lifetime): void {
    if (!this.active) member.dispose();
    if (!member.active || this.#members?.has(member)) return;
    (this.#members ??= new Set()).add(member);
    member.watch(this.#release);
    if (this.paused) member.hold(1);
  }

  addCleanup(cleanup: () => unknown): void {
    if (this.active) (this.#members ??= new Set()).add(cleanup);
    else cleanup();
  }

  override *lifetimes(): Iterable<Lifetime> {
    for (const member of this.#members ?? []) if (member instanceof Lifetime) yield member;
  }

  /** Whether `other` is this group, or is anywhere below it. */
  contains(other: Group): boolean {
    const tree = new Set<Lifetime>([this]);
    for (const branch of tree) for (const member of branch.lifetimes()) tree.add(member);
    return tree.has(other);
  }

  override dispose(): void {
    this.#disposeScope();
  }

  /** Marks it disposed, and leaves its members to `clear`. */
  close(): void {
    super.dispose();
  }

  clear(): void {
    const abort = this.#abort;
    if (this.active) this.#abort = new LazyAbort();
    // Aborting is a step like the others, because some hosts throw what an abort listener throws.
    const stack = [...this.#takeMembers(), () => abort.abort()];
    finishAll(Group.#lastFirst(stack), (member) => {
      if (member instanceof Lifetime) member.dispose();
      else member();
    });
  }

  #takeMembers(): Iterable<Member> {
    const members = this.#members ?? [];
    this.#members = undefined;
    return members;
  }

  // A child is emptied onto the stack before it is disposed, so depth costs no call stack.
  static *#lastFirst(stack: Member[]): Iterable<Member> {
    for (let member = stack.pop(); member; member = stack.pop()) {
      if (member instanceof Group) for (const inner of member.#takeMembers()) stack.push(inner);
      yield member;
    }
  }
}
