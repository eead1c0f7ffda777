// What the transports share in dealing with a host's objects.
import type { Scope } from '../../../core/lifetime/scope.js';
import { relay } from '../../../support/functions/relay.js';

type Handler = (...args: never[]) => unknown;

/** A port, a worker or a process, as far as any host's may go. */
export interface Endpoint {
  on?(name: string, handler: Handler): unknown;
  off?(name: string, handler: Handler): unknown;
  addEventListener?(name: string, handler: Handler): unknown;
  removeEventListener?(name: string, handler: Handler): unknown;
}

export interface Port extends Endpoint {
  postMessage(message: unknown, transfer: readonly object[]): unknown;
  readonly threadId?: number;
  readonly window?: unknown;
  readonly terminate?: unknown;
  /** Of a SharedWorker. */
  readonly port?: Port;
  start?(): void;
  hasRef?(): boolean;
  ref?(): void;
  unref?(): void;
}

/** For `hear`, where `on` would mean something else. */
export function asEventTarget(target: Endpoint): Endpoint {
  return {
    addEventListener: (name, handler) => target.addEventListener?.(name, handler),
    removeEventListener: (name, handler) => target.removeEventListener?.(name, handler),
  };
}

/** Node's `on` comes first where there are both, as it makes no event object for each message. */
export function hear(endpoint: Endpoint, scope: Scope, handlers: Record<string, Handler>): void {
  const [add, remove] = endpoint.on
    ? (['on', 'off'] as const)
    : (['addEventListener', 'removeEventListener'] as const);
  for (const [name, handler] of Object.entries(handlers)) {
    endpoint[add]?.(name, relay('link', handler));
    scope.add(() => endpoint[remove]?.(name, handler));
  }
}

export function after(ms: number, scope: Scope, step: () => void): void {
  const timer = setTimeout(step, ms);
  scope.add(() => clearTimeout(timer));
}

/** Calls `step` just before a method whose effect the host tells nobody of. */
export function before(target: object, method: string, scope: Scope, step: () => void): void {
  const original: unknown = Reflect.get(target, method);
  if (typeof original !== 'function') return;
  const own = Object.getOwnPropertyDescriptor(target, method);
  function value(this: unknown, ...args: unknown[]): unknown {
    if (!scope.disposed) step();
    return (original as (...args: unknown[]) => unknown).apply(this, args);
  }
  Reflect.defineProperty(target, method, { value, writable: true, configurable: true });
  scope.add(() => {
    if (Reflect.get(target, method) !== value) return;
    if (own) Reflect.defineProperty(target, method, own);
    else Reflect.deleteProperty(target, method);
  });
}

/** The message that was lost may have been the answer to any call, so none can be waited for. */
export function unreadable(cause: unknown): Error {
  return new Error('A message arrived that could not be read.', { cause });
}
