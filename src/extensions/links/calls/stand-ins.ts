import { describe } from '../../../support/errors/describe.js';
import { abortWith } from '../../../support/host/abort.js';
import { logError } from '../../../support/host/host.js';
import type { LinkContext } from '../side/link-context.js';
import { cannotSend } from '../side/outbox.js';
import { LinkBusyError } from '../errors.js';
import type { WireName } from '../wire/messages.js';
import { decodeThrown, type Thrown } from '../wire/thrown.js';

// A signal takes 40 times its bytes, so one call may have as many as can be kept, or else this many.
const SIGNALS_ALWAYS_TAKEN = 20;

/** What a handler gets in place of the functions and signals among the arguments of one call. */
export class StandIns {
  readonly #link: LinkContext;
  readonly #id: number;
  readonly #name: WireName;
  readonly #fail: (error: unknown) => void;
  // By their number. One goes when it has aborted, so that the link does not hold the reason.
  readonly #controllers = new Map<number, AbortController>();
  #count = 0;
  #signals = 0;
  #ended = false;

  /** `fail` hears that a callback's arguments cannot be sent. */
  constructor(link: LinkContext, id: number, name: WireName, fail: (error: unknown) => void) {
    this.#link = link;
    this.#id = id;
    this.#name = name;
    this.#fail = fail;
  }

  make(kind: 'function' | 'signal', reason: Thrown | undefined): unknown {
    const index = this.#count++;
    if (kind === 'function') return (...args: unknown[]) => this.#callBack(index, args);
    const most = Math.max(this.#link.limits.kept, SIGNALS_ALWAYS_TAKEN);
    if (++this.#signals > most) {
      throw new LinkBusyError(
        `${describe(this.#name)} was refused, as it has more than ${most} signals.`,
      );
    }
    const controller = new AbortController();
    if (reason) abortWith(controller, decodeThrown(reason));
    else this.#controllers.set(index, controller);
    return controller.signal;
  }

  /** Aborts one signal, or all. `reason` is asked only if there is one to abort. */
  abort(reason: () => unknown, index?: number): void {
    const indexes = index === undefined ? Array.from(this.#controllers.keys()) : [index];
    if (!this.#controllers.has(indexes[0] as number)) return;
    const why = reason();
    for (const each of indexes) {
      const controller = this.#controllers.get(each);
      this.#controllers.delete(each);
      try {
        abortWith(controller, why);
      } catch (error) {
        logError(error);
      }
    }
  }

  end(): void {
    this.#ended = true;
  }

  #callBack(index: number, args: unknown[]): void {
    const { outbox, report } = this.#link;
    const subject = (): string => `callback of ${describe(this.#name)}`;
    if (this.#ended) {
      return report(
        new Error(
          `A ${subject()} was called after it had ended. To keep it, give the call a scope.`,
        ),
      );
    }
    const refused = (error: unknown): void =>
      this.#fail(cannotSend(`The arguments of a ${subject()}`, error));
    outbox.sendAtOnce(['callback', this.#id, index], args, refused);
  }
}
