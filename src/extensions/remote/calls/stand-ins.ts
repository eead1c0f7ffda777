import { describe } from '../../../support/errors/describe.js';
import { abortWith } from '../../../support/host/abort.js';
import { logError } from '../../../support/host/host.js';
import type { Channel } from '../channel/channel.js';
import { cannotSend } from '../channel/outbox.js';
import type { WireName } from '../wire/messages.js';
import { decodeThrown, type Thrown } from '../wire/thrown.js';

/** What a handler gets in place of the functions and signals among the arguments of one call. */
export class StandIns {
  readonly #channel: Channel;
  readonly #id: number;
  readonly #name: WireName;
  readonly #fail: (error: unknown) => void;
  // By their number. A function has no controller.
  readonly #controllers: (AbortController | undefined)[] = [];
  #ended = false;

  /** `fail` hears that a callback's arguments cannot be sent. */
  constructor(channel: Channel, id: number, name: WireName, fail: (error: unknown) => void) {
    this.#channel = channel;
    this.#id = id;
    this.#name = name;
    this.#fail = fail;
  }

  make(kind: 'function' | 'signal', reason: Thrown | undefined): unknown {
    const controller = kind === 'signal' ? new AbortController() : undefined;
    const index = this.#controllers.push(controller) - 1;
    if (reason) abortWith(controller, decodeThrown(reason));
    return controller?.signal ?? ((...args: unknown[]) => this.#callBack(index, args));
  }

  /** Aborts one signal, or all. */
  abort(reason: unknown, index?: number): void {
    for (const controller of index === undefined ? this.#controllers : [this.#controllers[index]]) {
      try {
        abortWith(controller, reason);
      } catch (error) {
        logError(error);
      }
    }
  }

  end(): void {
    this.#ended = true;
  }

  #callBack(index: number, args: unknown[]): void {
    const { outbox, report } = this.#channel;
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
