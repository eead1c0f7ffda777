// What callwire's own transports tell a link, beyond what a Transport must.
import type { Scope } from '../../../core/lifetime/scope.js';
import type { Expose, Receiver, Transport } from '../../links/types.js';
import { EXPOSE_STACK } from '../../links/wire/expose.js';

export const TRAITS = /* @__PURE__ */ Symbol('callwire.transport');

export interface Traits {
  /** What of an error leaves this side, unless the link is told otherwise. */
  readonly expose: Required<Expose>;
  /** What to do about a value that JSON would change. */
  readonly jsonCure?: string;
  /** What carries its messages, and so can have only one live link. A window has one for each origin. */
  readonly target?: readonly [host: object, origin?: string] | undefined;
  /** Hears whether the link has anything under way that should keep the process alive. */
  keepAlive?(isNeeded: boolean): void;
  /** For a target that carries no messages itself, but brings a transport for each client. */
  accept?(onClient: (transport: Transport) => void, scope: Scope): void;
}

/** How a link has ended, where that was not in the normal way. */
export type Ending =
  /** The transport has failed, or the other side has. */
  | 'failure'
  /** The other side has passed a limit. The transport can carry a new link. */
  | 'overflow';

export interface OwnReceiver extends Receiver {
  /** The link's `limits.unsentBytes`, if it was given one. */
  readonly maxUnsentBytes?: number | undefined;
  closed(cause: unknown, ending?: Ending): void;
}

export interface OwnTransport extends Transport {
  open(receiver: OwnReceiver, scope: Scope): void;
  readonly [TRAITS]: Traits;
}

export function traitsOf(transport: Transport): Traits {
  return (transport as Partial<OwnTransport>)[TRAITS] ?? { expose: EXPOSE_STACK };
}
