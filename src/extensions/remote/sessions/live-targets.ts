// Two links on one worker, port, window or socket would each take the other's messages for their own.
import type { Scope } from '../../../core/lifetime/scope.js';
import { refuse } from '../../../support/arguments/checks.js';
import { traitsOf } from '../transports/traits.js';
import type { Transport } from '../../links/types.js';

const live = /* @__PURE__ */ new WeakMap<object, Set<string | undefined>>();

function checkTargetIsFree(transport: Transport): void {
  const { target } = traitsOf(transport);
  if (!target || !live.get(target[0])?.has(target[1])) return;
  throw new Error(
    'This worker, port, window or socket has a live link already. Use that one, or dispose it first.',
  );
}

export function occupyTarget(transport: Transport, until: Scope): void {
  const { target } = traitsOf(transport);
  if (!target) return;
  const [host, origin] = target;
  const origins = live.get(host) ?? new Set();
  live.set(host, origins.add(origin));
  until.add(() => origins.delete(origin));
}

export function checkTransport(transport: Transport): void {
  if (typeof transport?.open !== 'function' || typeof transport.send !== 'function') {
    refuse('transport', 'the result of port, childProcess, frame or webSocket', transport);
  }
  checkTargetIsFree(transport);
}
