import { disposeOnAbort } from '../../../core/lifetime/abort.js';
import { afterChange } from '../../../core/lifetime/changes.js';
import { Lifetime } from '../../../core/lifetime/lifetime.js';
import { lifetimeUnder } from '../../../core/lifetime/owners.js';
import { ownerOf } from '../../../core/lifetime/scope-option.js';
import { checkCommandName, checkSignal, checkTimeout } from '../../../support/arguments/checks.js';
import { checkOwnerOptions } from '../../../support/arguments/misplaced.js';
import { isThenable } from '../../../support/arguments/kinds.js';
import { describe } from '../../../support/errors/describe.js';
import { reasonOf } from '../../../support/host/abort.js';
import { timeoutError } from '../../../support/host/host.js';
import type { LinkContext } from '../side/link-context.js';
import { cannotSend } from '../side/outbox.js';
import type { CallOptions } from '../types.js';
import type { Message, WireName } from '../wire/messages.js';
import { type Original, pack, unpack } from '../wire/values.js';
import { type Deadline, Deadlines } from './deadlines.js';

type CallMessage = Extract<Message, ['call', ...unknown[]]>;

/** A call that has no answer yet. */
interface Pending {
  readonly message: CallMessage;
  readonly resolve: (value: unknown) => void;
  readonly reject: (error: unknown) => void;
  readonly deadline: Deadline | undefined;
  /** What else ends along with the wait: its watch on a signal, and its callbacks. */
  readonly cleanups: (() => void)[];
}

/** The functions and signals of a call, for as long as their stand-ins work. */
interface Lent {
  readonly name: WireName;
  /** Its call has had a result, and a scope keeps it. */
  hasOutlived: boolean;
  readonly originals: Original[];
  readonly lifetime: Lifetime;
}

/** The calls that this side makes. */
export class CallClient {
  readonly #link: LinkContext;
  readonly #timeout: number;
  readonly #pending = new Map<number, Pending>();
  readonly #lent = new Map<number, Lent>();
  readonly #deadlines = new Deadlines((id, ms) => this.#timeOut(id, ms));
  #lastId = 0;

  constructor(link: LinkContext, timeout: number) {
    this.#link = link;
    this.#timeout = timeout;
  }

  get pending(): number {
    return this.#pending.size;
  }

  /** How many calls' functions and signals it holds. */
  get lent(): number {
    return this.#lent.size;
  }

  get lastId(): number {
    return this.#lastId;
  }

  /** The calls that have no answer yet, or whose callbacks are kept. */
  openIds(): number[] {
    return Array.from(
      new Set([...Array.from(this.#pending.keys()), ...Array.from(this.#lent.keys())]),
    );
  }

  isOpen(id: number): boolean {
    return this.#pending.has(id) || this.#lent.has(id);
  }

  /** Ends a call's callbacks. Gives its name if they had outlived its result, so that no failure has told of it. */
  endCallbacks(id: number): WireName | undefined {
    const lent = this.#lent.get(id);
    lent?.lifetime.dispose();
    return lent?.hasOutlived ? lent.name : undefined;
  }

  /** Undefined once the call has its answer. */
  nameOf(id: number): WireName | undefined {
    return this.#pending.get(id)?.message[2];
  }

  /** Takes `args` for its own. Bad arguments reject, like any other failure. */
  call(name: WireName, args: unknown[], options: CallOptions, headers?: string): Promise<unknown> {
    return new Promise((resolve, reject) => {
      checkCommandName(name);
      checkOwnerOptions(options);
      const { signal, timeout = this.#timeout, scope } = options;
      checkSignal(signal);
      checkTimeout(timeout);
      if (scope !== undefined) ownerOf(scope);
      if (signal?.aborted) return reject(reasonOf(signal));

      const id = ++this.#lastId;
      const originals: Original[] = [];
      const { values, slots, movable, canWait } = pack(args, this.#link.outbox, originals);
      const message: CallMessage = slots
        ? ['call', id, name, values, slots]
        : ['call', id, name, values];
      const deadline = timeout < Infinity ? this.#deadlines.start(id, timeout) : undefined;
      const pending: Pending = { message, resolve, reject, deadline, cleanups: [] };
      this.#pending.set(id, pending);
      if (signal) pending.cleanups.push(onAbort(signal, () => this.cancel(id, reasonOf(signal))));
      const isKept = scope !== undefined && originals.length > 0;
      if (isKept) this.#link.outbox.post(['keep', id]);
      // Lent before it is sent, as a transport may bring a callback at once.
      const lifetime = originals.length > 0 ? this.#lend(id, name, originals, scope) : undefined;
      if (lifetime && !isKept) pending.cleanups.push(() => lifetime.dispose());
      const refused = (error: unknown): void =>
        this.refuse(id, cannotSend(`The arguments of ${describe(name)}`, error));
      this.#link.outbox.send({
        message,
        values,
        slots,
        movable,
        canWait,
        isKept,
        headers,
        refused,
      });
      if (isKept)
        lifetime?.watch(({ active }) => active || this.#link.outbox.post(['release', id]));
    });
  }

  resolve(id: number, value: unknown, slots: unknown): void {
    const pending = this.#take(id);
    const lent = this.#lent.size > 0 ? this.#lent.get(id) : undefined;
    if (lent) lent.hasOutlived = true;
    try {
      pending?.resolve(unpack([value], slots)[0]);
    } catch (error) {
      pending?.reject(error);
      throw error;
    }
  }

  reject(id: number, error: unknown): void {
    this.#take(id)?.reject(error);
  }

  /** Rejects a call that has not run, so there is nobody to tell. */
  refuse(id: number, error: unknown): void {
    const lent = this.#lent.get(id);
    this.#take(id)?.reject(error);
    lent?.lifetime.dispose();
  }

  /** Rejects a call, and tells whoever has it. */
  cancel(id: number, reason: unknown): void {
    const { outbox } = this.#link;
    const pending = this.#pending.get(id);
    if (!pending) return;
    if (!outbox.withdraw(pending.message))
      outbox.sendThrown(reason, (thrown) => ['cancel', id, thrown]);
    this.#take(id)?.reject(reason);
  }

  /** The other side has called a stand-in. One that has ended meanwhile is passed over. */
  callBack(id: number, index: number, values: unknown, slots: unknown): void {
    const lent = this.#lent.get(id);
    const callback = lent?.lifetime.running && lent.originals[index];
    if (typeof callback !== 'function') return;
    const args = unpack(values, slots);
    const { handlers, report } = this.#link;
    try {
      const result = handlers.wrap('callback', undefined, callback as () => unknown)(...args);
      if (isThenable(result)) result.then(undefined, report);
    } catch (error) {
      // It is this side's own, and not to be counted among the faults of the other.
      report(error);
    }
  }

  /** The link has ended. */
  end(error: unknown): void {
    this.endEach(() => error);
  }

  /** Rejects every call and ends every callback, and tells nobody. */
  endEach(errorFor: (name: WireName) => unknown): void {
    for (const [id, { message }] of this.#pending) this.reject(id, errorFor(message[2]));
    for (const { lifetime } of this.#lent.values()) lifetime.dispose();
  }

  #timeOut(id: number, ms: number): void {
    const name = this.nameOf(id);
    if (name !== undefined)
      this.cancel(id, timeoutError(`The call ${describe(name)} took more than ${ms} ms.`));
  }

  #lend(id: number, name: WireName, originals: Original[], scope: CallOptions['scope']): Lifetime {
    const lifetime = lifetimeUnder({ scope });
    const stops = originals.flatMap((original, index) => {
      if (typeof original === 'function' || original.aborted) return [];
      return onAbort(original, () =>
        this.#link.outbox.sendThrown(reasonOf(original), (reason) => ['abort', id, index, reason]),
      );
    });
    this.#lent.set(id, { name, originals, lifetime, hasOutlived: false });
    lifetime.watch(({ active }) => {
      if (active) return;
      this.#lent.delete(id);
      for (const stop of stops) stop();
      if (scope) afterChange(() => this.#link.callEnded(id));
    });
    return lifetime;
  }

  #take(id: number): Pending | undefined {
    const pending = this.#pending.get(id);
    if (!pending) return undefined;
    this.#pending.delete(id);
    if (pending.deadline) this.#deadlines.stop(pending.deadline);
    for (const cleanup of pending.cleanups) cleanup();
    this.#link.callEnded(id);
    return pending;
  }
}

/** Returns a function that stops the watch. */
function onAbort(signal: AbortSignal, step: () => void): () => void {
  const watch = new Lifetime();
  let isStopped = false;
  disposeOnAbort(watch, signal);
  watch.watch(({ active }) => active || isStopped || afterChange(step));
  return () => {
    isStopped = true;
    watch.dispose();
  };
}
