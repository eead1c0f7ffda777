/** What a server has said of one link's calls. */
interface Account {
  /** Of the calls up to this one, it holds `held` and no others. */
  upTo: number;
  held: Set<number>;
  /** The start of its next answer, which may take several messages. */
  coming: Set<number>;
}

/**
 * The servers that a link knows of, and which of its calls each holds. From that it works out which
 * calls will never be answered. It needs evidence: a call that no server owns up to may be with one
 * that is written in another language, so it is lost only if a server has gone meanwhile.
 */
export class Roster {
  readonly #accounts = new Map<string, Account>();
  readonly #pending: () => Iterable<number>;
  readonly #lose: (id: number) => void;
  // A server that has gone may have taken calls up to this one.
  #doubtedUpTo = 0;

  /** `pending` gives the calls with no answer, the oldest first. `lose` may be told of others too. */
  constructor(pending: () => Iterable<number>, lose: (id: number) => void) {
    this.#pending = pending;
    this.#lose = lose;
  }

  add(server: string): Account {
    const account = this.#accounts.get(server) ?? { upTo: 0, held: new Set(), coming: new Set() };
    this.#accounts.set(server, account);
    return account;
  }

  /** The last part of an answer has `upTo`. Any result that the server sent before it has arrived. */
  holds(server: string, ids: readonly number[], upTo: number | undefined): void {
    const account = this.add(server);
    for (const id of ids) account.coming.add(id);
    if (upTo === undefined) return;
    const before = account.held;
    Object.assign(account, { upTo, held: account.coming, coming: new Set() });
    for (const id of before) if (!account.held.has(id)) this.#lose(id);
    this.#settleDoubts();
  }

  /** `upTo` is the last call that was sent before it was found to have gone. */
  remove(server: string, upTo: number): void {
    const held = this.#accounts.get(server)?.held ?? [];
    this.#accounts.delete(server);
    for (const id of held) this.#lose(id);
    this.#doubtedUpTo = upTo;
    this.#settleDoubts();
  }

  clear(): void {
    this.#accounts.clear();
    this.#doubtedUpTo = 0;
  }

  #settleDoubts(): void {
    const accounts = Array.from(this.#accounts.values());
    const limit = accounts.reduce((least, { upTo }) => Math.min(least, upTo), this.#doubtedUpTo);
    for (const id of this.#pending()) {
      if (id > limit) return;
      if (!accounts.some(({ held }) => held.has(id))) this.#lose(id);
    }
  }
}
