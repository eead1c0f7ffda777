import type { Held } from '../wire/notices.js';

// More than any service has. Past it, a server that is new is not watched.
const MAX_SERVERS = 10_000;

/** The calls of a link that a server may hold: those with no answer, and those whose callbacks are kept. */
export interface OpenCalls {
  ids(): number[];
  has(id: number): boolean;
  isPending(id: number): boolean;
  lose(id: number): void;
}

/** What a server has said of one link's calls. */
interface Account {
  /** Of the calls up to this one, it holds `held` and no others. */
  upTo: number;
  held: Set<number>;
  /** What it has named since its last whole answer. */
  coming: Set<number>;
  /** False for one of the first release, which names no kept call and answers no probe. Undefined until it has spoken. */
  listsKept: boolean | undefined;
  /** It has said that it leaves, and no call can have been lost on its way there. */
  hasLeftCleanly: boolean;
}

/**
 * The servers that a link knows of, and which of its calls each holds. From that it works out which
 * calls will never be answered. It needs evidence: a call that no server owns up to may be with one
 * that is written in another language, so it is lost only if a server that might have had it has gone.
 */
export class CallHolders {
  readonly #accounts = new Map<string, Account>();
  readonly #calls: OpenCalls;
  // Calls that may have been with a server that has gone.
  readonly #doubted = new Set<number>();

  constructor(calls: OpenCalls) {
    this.#calls = calls;
  }

  servers(): string[] {
    return Array.from(this.#accounts.keys());
  }

  /** False if there is no room for it. */
  add(server: string): boolean {
    if (this.#accounts.has(server)) return true;
    if (this.#accounts.size === MAX_SERVERS) return false;
    const [held, coming] = [new Set<number>(), new Set<number>()];
    this.#accounts.set(server, {
      upTo: 0,
      held,
      coming,
      listsKept: undefined,
      hasLeftCleanly: false,
    });
    return true;
  }

  /** Whether it answers only a ping that goes to all servers. */
  needsBroadcast(server: string): boolean {
    return this.#accounts.get(server)?.listsKept === false;
  }

  /** The calls up to this one that no server has owned up to. */
  unclaimed(upTo: number): number[] {
    const claimed = new Set<number>();
    for (const { held } of this.#accounts.values()) for (const id of held) claimed.add(id);
    return this.#calls.ids().filter((id) => id <= upTo && !claimed.has(id));
  }

  /** The servers that hold an open call, or that have not yet denied holding one of `unclaimed`. */
  concerned(unclaimed: number[]): string[] {
    const latest = unclaimed.reduce((a, b) => Math.max(a, b), 0);
    const isConcerned = ({ upTo, held }: Account): boolean =>
      upTo < latest || Array.from(held).some((id) => this.#calls.has(id));
    return this.servers().filter((server) => isConcerned(this.#accounts.get(server) as Account));
  }

  /** The last part of an answer has `upTo`. Any result that the server sent before it has arrived. */
  holds(server: string, { ids, kept, upTo }: Held): void {
    const account = this.#accounts.get(server);
    if (!account) return;
    account.listsKept = kept !== undefined;
    const named = [...ids, ...(kept ?? [])].filter((id) => this.#calls.has(id));
    for (const id of named) for (const set of [account.held, account.coming]) set.add(id);
    if (upTo === undefined) return;
    for (const id of Array.from(account.held)) {
      if (account.coming.has(id)) continue;
      // It may be keeping that call's callbacks.
      if (!account.listsKept && this.#calls.has(id) && !this.#calls.isPending(id)) continue;
      account.held.delete(id);
      this.#calls.lose(id);
    }
    account.coming.clear();
    account.upTo = upTo;
    this.#settleDoubts();
  }

  noteCleanExit(server: string): void {
    const account = this.#accounts.get(server);
    if (account) account.hasLeftCleanly = true;
  }

  /** `upTo` is the last call that was sent before it was found to have gone. */
  remove(server: string, upTo: number): void {
    const account = this.#accounts.get(server);
    if (!account) return;
    this.forget(server);
    for (const id of account.held) this.#calls.lose(id);
    for (const id of this.unclaimed(upTo)) {
      const mayHaveHad = id > account.upTo && !account.hasLeftCleanly;
      if (mayHaveHad || !this.#calls.isPending(id)) this.#doubted.add(id);
    }
    this.#settleDoubts();
  }

  /** Draws no conclusion. */
  forget(server: string): void {
    this.#accounts.delete(server);
  }

  /** Only callwire keeps callbacks, so no other evidence is needed once all its servers have denied having them. */
  doubtKept(unclaimed: number[]): void {
    if (this.#accounts.size === 0) return;
    for (const id of unclaimed) if (!this.#calls.isPending(id)) this.#doubted.add(id);
    this.#settleDoubts();
  }

  clear(): void {
    this.#accounts.clear();
    this.#doubted.clear();
  }

  #settleDoubts(): void {
    const accounts = Array.from(this.#accounts.values());
    for (const id of Array.from(this.#doubted)) {
      const isPending = this.#calls.isPending(id);
      const isSafe = !this.#calls.has(id) || accounts.some(({ held }) => held.has(id));
      const isDenied = accounts.every(
        ({ upTo, listsKept }) => upTo >= id && (isPending || listsKept),
      );
      if (isSafe || isDenied) this.#doubted.delete(id);
      if (!isSafe && isDenied) this.#calls.lose(id);
    }
  }
}
