// Passes what the core announces on to each watch and tracer that is running.
import type { Entry } from '../../core/dispatch/list/entry.js';
import { entryLifetime } from '../../core/dispatch/listener.js';
import { ListenerLifetime } from '../../core/dispatch/listener-lifetime.js';
import { Lifetime } from '../../core/lifetime/lifetime.js';
import { type Announce, type CallbackKind, debugSeam } from '../../core/lifetime/debug-seam.js';
import { labelOfRelay } from '../../support/functions/relay.js';
import type { AnyFunction } from '../../support/functions/types.js';
import { callerPlace } from './place.js';

/** A callback that is being registered. */
export interface Announcement {
  readonly kind: CallbackKind;
  readonly name: PropertyKey | undefined;
  readonly lifetime: Lifetime;
  /** The user's function, unless there are several, as a delegate has, or none. */
  readonly fn: AnyFunction | undefined;
  /** The file and line that is registering it. The first call takes a stack trace. */
  place(): string;
}

/** What it returns is called once a listener has joined its list. */
export type Observer = (announcement: Announcement) => (() => void) | void;

const observers = new Set<Observer>();
const places = new WeakMap<object, string>();

/** Has `observer` hear of each callback, whenever `lifetime` is running. */
export function observeWhile(lifetime: Lifetime, observer: Observer): void {
  lifetime.watch(({ running }) => {
    if (running) observers.add(observer);
    else observers.delete(observer);
    debugSeam.announce = observers.size > 0 ? announce : undefined;
  });
}

/** Where a callback was registered, if any observer asked then. */
export function knownPlace(lifetime: object): string | undefined {
  return places.get(lifetime);
}

const announce: Announce = (kind, tracked, name, given) => {
  const lifetime = tracked instanceof Lifetime ? tracked : entryLifetime(tracked as Entry);
  if (!lifetime.active) return undefined;
  const callback = lifetime instanceof ListenerLifetime ? lifetime.callback : given;
  const fn = callback && labelOfRelay(callback) === undefined ? callback : undefined;
  function place(): string {
    if (!places.has(lifetime)) places.set(lifetime, callerPlace());
    return places.get(lifetime) as string;
  }
  const steps = Array.from(observers, (observer) => observer({ kind, name, lifetime, fn, place }));
  return () => steps.forEach((step) => step?.());
};
