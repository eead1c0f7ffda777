import { finishAll } from '../../support/errors/throw-all.js';
import type { Lifetime } from './lifetime.js';

// One abort listener a signal, however many subscriptions: Node's addEventListener takes linear
// time, and warns of a leak from the eleventh listener on.
const followers = /* @__PURE__ */ new WeakMap<AbortSignal, (lifetime: Lifetime) => void>();

/** Has `signal` dispose `lifetime` when it aborts, or at once if it has. */
export function disposeOnAbort(lifetime: Lifetime, signal: AbortSignal): void {
  if (signal.aborted) return lifetime.dispose();
  let follower = followers.get(signal);
  if (!follower) followers.set(signal, (follower = followerFor(signal)));
  lifetime.watch(follower);
}

/** A watcher that listens to `signal` for as long as any lifetime that it watches is active. */
function followerFor(signal: AbortSignal): (lifetime: Lifetime) => void {
  const members = new Set<Lifetime>();
  // It uses neither `this` nor the event, which not every host fills in.
  const onAbort = (): void => finishAll(members, (member) => member.dispose());
  return (lifetime) => {
    if (lifetime.active) {
      if (members.size === 0) signal.addEventListener('abort', onAbort);
      members.add(lifetime);
    } else if (members.delete(lifetime) && members.size === 0) {
      signal.removeEventListener('abort', onAbort);
    }
  };
}
