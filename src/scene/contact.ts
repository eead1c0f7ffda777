import { checkFunction, checkObject } from '../arguments/checks';
import { stops } from '../dispatch/failures';
import { Listener } from '../dispatch/listener';
import { STOP } from '../dispatch/stop';
import type { ListenerOptions } from '../dispatch/types';
import { tracking } from '../lifetime/tracking';
import type { Pointer, PointerHandlers, PointerPhase, SwallowOptions } from './types';

export const PHASES: readonly PointerPhase[] = ['down', 'move', 'up', 'cancel'];

/** A pointer from its `down` to its `up` or `cancel`. */
export class Contact {
  pointer: Pointer;
  /** A claim keeps its handlers, so that a disposed listener can still be told `cancel`. */
  readonly claims = new Map<Listener, PointerHandlers>();
  /** Whether batch listeners were told of its `down`, and wait to hear its end. */
  batched = false;
  ended = false;

  constructor(pointer: Pointer) {
    this.pointer = pointer;
  }
}

/** One phase of one pointer, on its way down the list. */
export interface Delivery {
  readonly phase: PointerPhase;
  readonly pointer: Pointer;
  readonly contact: Contact;
  /** Why the listeners further on do not hear it. */
  hidden?: 'swallowed' | 'stopped';
}

/** A listener that turns deliveries into calls of `handlers`, and keeps its claims. */
export function pointerListener(
  handlers: PointerHandlers,
  options: SwallowOptions & ListenerOptions,
): Listener {
  checkHandlers(handlers);
  checkFunction('handlers.down', handlers.down);
  const swallow = options?.swallow;

  const listener = new Listener((delivery: Delivery) => {
    const { phase, pointer, contact } = delivery;
    const ending = phase === 'up' || phase === 'cancel';
    if (phase !== 'down' && !contact.claims.has(listener)) return undefined;
    // An earlier listener has ended the pointer through a dispatch of its own.
    if (contact.ended && !ending) return undefined;
    if (ending) contact.claims.delete(listener);

    const { list } = listener;
    const result = handlers[phase]?.(pointer);
    if (phase === 'down' && result === true) contact.claims.set(listener, handlers);
    const swallows = swallow && (phase !== 'down' || result === true);
    // `stops` also sends the rejection of a promise to `onError`.
    if (list && stops(result, list)) delivery.hidden = 'stopped';
    else if (swallows) delivery.hidden = 'swallowed';
    return delivery.hidden && STOP;
  }, options);
  tracking.registered?.('listener', listener);
  return listener;
}

export function checkHandlers(handlers: Partial<Record<PointerPhase, unknown>>): void {
  checkObject('handlers', handlers);
  for (const phase of PHASES) {
    if (handlers[phase] !== undefined) checkFunction(`handlers.${phase}`, handlers[phase]);
  }
}
