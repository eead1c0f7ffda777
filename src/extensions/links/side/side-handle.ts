import { real } from '../../../core/handles/anchor.js';
import { afterChange } from '../../../core/lifetime/changes.js';
import { attach } from '../../../core/lifetime/owners.js';
import type { LifetimeOptions } from '../../../core/lifetime/owners.js';
import { PlainSubscription } from '../../../core/lifetime/plain-subscription.js';
import { stateOfScope } from '../../../core/lifetime/scope.js';
import { type DisposeOptions, Scope } from '../../../core/lifetime/scope.js';
import { ASYNC_DISPOSE } from '../../../core/lifetime/symbols.js';
import { throwAfter } from '../../../support/errors/throw-all.js';
import type { Side } from './side.js';

/** The cleanup that `disposeAsync` waits for. A timeout's message gives its name. */
class CallsUnderWay {
  constructor(readonly side: Side) {}

  dispose(): void {
    this.side.dispose();
  }

  async [ASYNC_DISPOSE](): Promise<void> {
    this.side.stopIntake();
    await this.side.closed;
  }
}

/** Opens a side. Its lifetime is a scope's, so that one above it can await its end. */
export function openSide<Made extends Side>(
  owners: LifetimeOptions,
  make: (onEnd: () => void) => Made,
): [scope: Scope, side: Made] {
  const scope = new Scope();
  const side = make(scope.dispose);
  const lifetime = stateOfScope(scope);
  attach(lifetime, owners);
  lifetime.adopt(side.handlers);
  // A scope ends its steps in reverse, so this one closes a side whose calls have outlasted the timeout.
  scope.add(() => side.dispose());
  scope.add(new CallsUnderWay(side));
  lifetime.watch(({ active, paused }) => active && afterChange(() => side.setPaused(paused)));
  try {
    if (lifetime.active) side.open();
  } catch (error) {
    throwAfter(error, () => side.close(error));
  }
  return [scope, side];
}

/** The user's handle to what `openSide` made. */
export class SideHandle extends PlainSubscription {
  readonly #scope: Scope;
  readonly #side: Side;

  constructor(scope: Scope, side: Side) {
    super(stateOfScope(scope));
    this.#scope = scope;
    this.#side = side;
  }

  /** It cuts short a `disposeAsync` too. */
  override dispose(): void {
    real(this).#side.dispose();
  }

  disposeAsync(options?: DisposeOptions): Promise<void> {
    return real(this).#scope.disposeAsync(options);
  }

  override internalSummary(): object {
    return { ...super.internalSummary(), ...real(this).#side.summary };
  }
}
