import { anchor, bindDispose, real } from '../handles/anchor.js';
import type { Lifetime } from './lifetime.js';
import { lifetimeOf, SubscriptionBase } from './subscription-base.js';

/** The handle to a lifetime, for whatever is not a listener. */
export class PlainSubscription extends SubscriptionBase {
  readonly #lifetime: Lifetime;

  /** @internal */
  constructor(lifetime: Lifetime) {
    super();
    this.#lifetime = lifetime;
    anchor(this);
    bindDispose(this);
  }

  /** @internal */
  override dispose(): void {
    lifetimeOf(this).dispose();
  }

  /** @internal */
  override internalLifetime(): Lifetime {
    return real(this).#lifetime;
  }
}
