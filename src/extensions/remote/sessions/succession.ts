import type { Scope } from '../../../core/lifetime/scope.js';
import {
  type Ending,
  type OwnReceiver,
  type OwnTransport,
  TRAITS,
  traitsOf,
} from '../transports/traits.js';
import type { LinkOptions, Transport } from '../../links/types.js';
import { lastMessageIn } from '../../links/wire/messages.js';
import { FaultLog } from '../../links/side/fault-log.js';
import { newSessionId, Session } from './session.js';
import { reporterFor } from '../../links/side/side.js';
import { openSide } from '../../links/side/side-handle.js';

/**
 * Serves one link after another over a transport that stays open.
 *
 * All its sessions have one id, and only the first says hello. So a link that hears a greeting which
 * was meant for the link before it has still met the right side.
 */
export class Succession {
  readonly #transport: Transport;
  readonly #options: LinkOptions;
  readonly #scope: Scope;
  readonly #id = newSessionId();
  readonly #faults: FaultLog;
  // The session's end of the transport, while there is a session.
  #current: OwnReceiver | undefined;
  #peer: string | undefined;

  /** It ends with `scope`, and disposes that when the transport ends. */
  constructor(transport: Transport, options: LinkOptions, scope: Scope) {
    this.#transport = transport;
    this.#options = options;
    this.#scope = scope;
    this.#faults = new FaultLog(reporterFor(options));
  }

  /** `listening` must end after the sessions, which say goodbye through it. */
  open(listening: Scope): void {
    const receiver: OwnReceiver = {
      maxUnsentBytes: this.#options.limits?.unsentBytes,
      message: (data) => this.#receive(data),
      closed: (cause, ending) => this.#onClosed(cause, ending),
    };
    this.#transport.open(receiver, listening);
    if (!this.#current && !this.#scope.disposed) this.#startSession(true);
  }

  #receive(data: unknown): void {
    const greeter = this.#greeterIn(data);
    if (greeter !== undefined && greeter !== this.#peer) {
      // One that is shutting down lets its last link finish, and takes no more.
      if (this.#scope.disposed) return;
      if (this.#peer !== undefined) this.#dropSession();
      this.#peer = greeter;
      if (!this.#current) this.#startSession(false);
    }
    this.#current?.message(data);
  }

  #greeterIn(data: unknown): string | undefined {
    const [type, , peer, , answers] = (lastMessageIn(data) ?? []) as unknown[];
    const isGreeting = type === 'hello' || (type === 'welcome' && answers === this.#id);
    return isGreeting && typeof peer === 'string' && peer !== this.#id ? peer : undefined;
  }

  /** Its goodbye is not sent, as the new link would take that for its own. */
  #dropSession(): void {
    const dropped = this.#current;
    this.#current = undefined;
    dropped?.closed(new Error('The other side has started anew.'));
  }

  #onClosed(cause: unknown, ending: Ending | undefined): void {
    if (this.#current) this.#current.closed(cause, ending);
    else if (ending) this.#faults.addEnding(cause);
    if (ending !== 'overflow') this.#scope.dispose();
  }

  #startSession(greets: boolean): void {
    let own: OwnReceiver | undefined;
    const transport: OwnTransport = {
      [TRAITS]: { ...traitsOf(this.#transport), target: undefined },
      open: (receiver, scope) => {
        this.#current = own = receiver;
        scope.add(() => this.#current === own && (this.#current = undefined));
      },
      send: (data, transfer) =>
        this.#current === own ? this.#transport.send(data, transfer) : undefined,
    };
    const greeting = { id: this.#id, greets, faults: this.#faults };
    openSide(
      { scope: this.#scope },
      (onEnd) => new Session(transport, this.#options, onEnd, greeting),
    );
  }
}
