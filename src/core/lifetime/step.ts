import { refuse } from '../../support/arguments/checks.js';
import { isThenable } from '../../support/arguments/kinds.js';
import { describeFunction } from '../../support/errors/describe.js';
import { logError } from '../../support/host/host.js';
import type { Holder } from '../../support/host/other-copies.js';
import { runCleanup } from './running-cleanup.js';
import { ASYNC_DISPOSE, DISPOSE } from './symbols.js';

type Method = () => unknown;

/** A scope, as its steps know it. */
export interface StepHolder extends Holder {
  readonly isAwaited: boolean;
  has(step: Step): boolean;
  drop(step: Step): void;
  keepError(error: unknown): void;
}

/** One cleanup in a scope. It stays there from `add` until it has run and its promise has settled. */
export class Step {
  readonly #scope: StepHolder;
  readonly #cleanup: unknown;
  readonly #method: Method;
  readonly #awaitedMethod: Method;
  #started = false;
  #settled: Promise<void> | undefined;

  constructor(scope: StepHolder, cleanup: unknown) {
    const methods = Object(cleanup) as Record<PropertyKey, unknown>;
    const method = firstFunction(
      methods[DISPOSE] ?? methods.dispose,
      cleanup,
      methods[ASYNC_DISPOSE],
      methods.unsubscribe,
    );
    if (!method) refuse('cleanup', 'a function or an object with dispose()', cleanup);
    this.#scope = scope;
    this.#cleanup = cleanup;
    this.#method = method;
    this.#awaitedMethod = firstFunction(methods[ASYNC_DISPOSE]) ?? method;
  }

  get hasStarted(): boolean {
    return this.#started;
  }

  /** Resolves once the promise that it returned has settled, either way. */
  get settled(): Promise<void> | undefined {
    return this.#settled;
  }

  /** Names it for a message: by its class, its function's name or its source. */
  get title(): string {
    const cleanup = this.#cleanup;
    const className = typeof cleanup === 'object' && cleanup?.constructor?.name;
    const name =
      className !== 'Object' && (className || (this.#method === cleanup && this.#method.name));
    return `The cleanup ${describeFunction(this.#awaitedMethod, name)}`;
  }

  /** Throws what the cleanup throws. A rejection goes to the scope. */
  startCleanup(awaited: boolean): void {
    const method = awaited ? this.#awaitedMethod : this.#method;
    const self = method === this.#cleanup ? undefined : this.#cleanup;
    const releases: (() => void)[] = [];
    this.#started = true;
    try {
      const result = runCleanup({ scope: this.#scope, releases }, () => method.call(self));
      if (!isThenable(result)) return;
      for (const release of releases) release();
      this.#follow(result);
    } finally {
      if (!this.#settled) this.#scope.drop(this);
    }
  }

  #follow(promise: PromiseLike<unknown>): void {
    const scope = this.#scope;
    this.#settled = Promise.resolve(promise).then(
      () => scope.drop(this),
      (error) => {
        const isLeftBehind = !scope.has(this);
        if (isLeftBehind || !scope.isAwaited) logError(error);
        if (!isLeftBehind) scope.keepError(error);
        scope.drop(this);
      },
    );
  }
}

function firstFunction(...candidates: unknown[]): Method | undefined {
  return candidates.find((candidate) => typeof candidate === 'function') as Method | undefined;
}
