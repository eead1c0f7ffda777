// An app can hold two installed copies of the package, whose classes are strangers to each other.
// Every release has `internalLifetime` and `hold`, so those two names must stay.
import { afterChange } from './changes';
import { Lifetime } from './lifetime';

/** The lifetime behind a subscription of any copy. */
export function anyLifetimeOf(value: unknown): Lifetime | undefined {
  const subscription = Object(value) as { internalLifetime?(): Lifetime };
  // A stand-in for a remote object would answer to any name, but has none.
  return 'internalLifetime' in subscription ? subscription.internalLifetime?.() : undefined;
}

/** A lifetime of this copy that passes its pauses on. */
export function pausing(foreign: Lifetime): Lifetime {
  const relay = new Lifetime();
  let isHolding = false;
  relay.watch(({ paused }) => {
    if (paused === isHolding) return;
    isHolding = paused;
    afterChange(() => foreign.hold(paused ? 1 : -1));
  });
  return relay;
}
