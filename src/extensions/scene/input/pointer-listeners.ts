// The two kinds of pointer listener. Each keeps its own claims, so that whatever happens around it,
// it sees of each pointer a `down`, then moves, and then one `up` or `cancel`.
import type { Entry } from '../../../core/dispatch/list/entry.js';
import { stops } from '../../../core/dispatch/list/failures.js';
import { STOP } from '../../../core/dispatch/list/stop.js';
import { entryFor, entryLifetime, EntrySubscription } from '../../../core/dispatch/listener.js';
import type { ListenerOptions } from '../../../core/dispatch/types.js';
import { debugSeam } from '../../../core/lifetime/debug-seam.js';
import { checkFunction, checkObject } from '../../../support/arguments/checks.js';
import { isThenable } from '../../../support/arguments/kinds.js';
import { relay } from '../../../support/functions/relay.js';
import { warnOnce } from '../../../support/host/host.js';
import type {
  BatchHandlers,
  Pointer,
  PointerHandlers,
  PointerPhase,
  SwallowOptions,
} from '../types.js';
import type { Claimant, Contact } from './contact.js';

export const PHASES: readonly PointerPhase[] = ['down', 'move', 'up', 'cancel'];

/** One phase of one pointer, on its way down the list. */
export interface Delivery {
  readonly phase: PointerPhase;
  readonly pointer: Pointer;
  readonly contact: Contact;
  /** Why the listeners further on do not hear it. */
  hidden?: 'swallowed' | 'stopped';
}

/** One listener's claims. They outlive it, so that it can still be told `cancel`. */
class Claims implements Claimant {
  readonly isBatch: boolean;
  readonly #byId = new Map<number, Contact>();
  readonly #entry: Entry;
  readonly #tellCancel: (pointers: Pointer[]) => unknown;

  constructor(entry: Entry, isBatch: boolean, tellCancel: (pointers: Pointer[]) => unknown) {
    this.#entry = entry;
    this.isBatch = isBatch;
    this.#tellCancel = tellCancel;
    debugSeam.announce?.('listener', entry);
  }

  canHear(list: unknown): boolean {
    return this.#entry.fn !== undefined && this.#entry.list === list;
  }

  add(contact: Contact): void {
    this.#byId.set(contact.pointer.id, contact);
    contact.claimants.add(this);
  }

  /** Those of the contacts that it is to be told this phase of. An ending closes their claims. */
  admit(phase: PointerPhase, contacts: Contact[]): Contact[] {
    if (phase === 'down') return this.#admitDown(contacts);
    if (phase === 'move') return contacts.filter((each) => !each.ended && each.claimants.has(this));
    return contacts.filter(
      (each) => each.claimants.delete(this) && this.#byId.delete(each.pointer.id),
    );
  }

  cancel(contacts: Contact[]): unknown {
    const open = this.admit('cancel', contacts);
    return open.length > 0 ? this.#tellCancel(open.map(({ pointer }) => pointer)) : undefined;
  }

  #admitDown(contacts: Contact[]): Contact[] {
    // A listener before this one has put a pointer down again, while its last end was on the way.
    const earlier = contacts.flatMap(({ ended, pointer }) =>
      ended ? [] : (this.#byId.get(pointer.id) ?? []),
    );
    if (earlier.length > 0) {
      const { list } = this.#entry;
      if (list) stops(this.cancel(earlier), list);
      if (!this.canHear(list)) return [];
    }
    return contacts.filter(({ ended, pointer }) => !ended && !this.#byId.has(pointer.id));
  }
}

/** A listener that turns deliveries into calls of `handlers`. */
export function pointerListener(
  handlers: PointerHandlers,
  options: SwallowOptions & ListenerOptions,
): EntrySubscription {
  checkHandlers(handlers);
  checkFunction('handlers.down', handlers.down);
  const swallow = options?.swallow;
  // The ids that it is being told `down` of, and may be about to claim.
  const offered = new Set<number>();

  function tell(phase: PointerPhase, pointer: Pointer): unknown {
    const handler = handlers[phase];
    return (
      handler && Reflect.apply(entryLifetime(entry).traced(phase, handler), handlers, [pointer])
    );
  }

  function offer({ pointer, contact }: Delivery): unknown {
    offered.add(pointer.id);
    try {
      const result = tell('down', pointer);
      if (result === true) claims.add(contact);
      return isThenable(result) ? Promise.resolve(result).then(warnOfLateClaim) : result;
    } finally {
      offered.delete(pointer.id);
    }
  }

  const entry = entryFor(
    relay('pointers', (delivery: Delivery) => {
      const { phase, pointer, contact } = delivery;
      const { list } = entry;
      if (offered.has(pointer.id) || claims.admit(phase, [contact]).length === 0) return undefined;
      const result = phase === 'down' ? offer(delivery) : tell(phase, pointer);
      const swallows = swallow && (phase !== 'down' || result === true);
      // `stops` also sends the rejection of a promise to `onError`.
      if (list && stops(result, list)) delivery.hidden = 'stopped';
      else if (swallows) delivery.hidden = 'swallowed';
      return delivery.hidden && STOP;
    }),
    options,
  );
  const claims = new Claims(entry, false, ([pointer]) => tell('cancel', pointer as Pointer));
  return new EntrySubscription(entry);
}

/** A listener that claims every pointer that it is told `down` of. */
export function batchListener(
  handlers: BatchHandlers,
  options: ListenerOptions | undefined,
): EntrySubscription {
  checkHandlers(handlers);
  function tell(phase: PointerPhase, pointers: Pointer[]): unknown {
    const handler = handlers[phase];
    const call = handler && entryLifetime(entry).wrap('listener', phase, handler);
    return call && Reflect.apply(call, handlers, [Object.freeze(pointers)]);
  }

  const entry = entryFor(
    relay('pointers', (phase: PointerPhase, contacts: Contact[]) => {
      const admitted = claims.admit(phase, contacts);
      if (admitted.length === 0) return undefined;
      if (phase === 'down') for (const contact of admitted) claims.add(contact);
      return tell(
        phase,
        admitted.map(({ pointer }) => pointer),
      );
    }),
    options,
  );
  const claims = new Claims(entry, true, (pointers) => tell('cancel', pointers));
  return new EntrySubscription(entry);
}

function warnOfLateClaim(result: unknown): unknown {
  if (result === true)
    warnOnce(
      'callwire/scene: an async down handler cannot claim its pointer. Return true at once, and do the waiting in another function.',
    );
  return result;
}

function checkHandlers(handlers: Partial<Record<PointerPhase, unknown>>): void {
  checkObject('handlers', handlers);
  for (const phase of PHASES) {
    if (handlers[phase] !== undefined) checkFunction(`handlers.${phase}`, handlers[phase]);
  }
}
