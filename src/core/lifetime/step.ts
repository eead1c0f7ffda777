import { refuse } from '../../support/arguments/checks';
import { isThenable } from '../../support/arguments/kinds';
import { describeFunction } from '../../support/errors/describe';
import { logError } from '../../support/host/host';
import type { Group } from './group';
import { ASYNC_DISPOSE, DISPOSE } from './symbols';

type Method = () => unknown;

/** The step whose function is on the call stack, if any. */
let running: Step | undefined;

/** One cleanup in a group. It stays there from `add` until it has run and its promise has settled. */
export class Step {
  readonly #group: Group;
  readonly #cleanup: unknown;
  readonly #method: Method;
  readonly #awaitedMethod: Method;
  #started = false;
  #settled: Promise<void> | undefined;
  #onPromise: (() => void)[] | undefined;

  constructor(group: Group, cleanup: unknown) {
    const methods = Object(cleanup) as Record<PropertyKey, unknown>;
    const method = firstFunction(
      methods[DISPOSE] ?? methods.dispose,
      cleanup,
      methods[ASYNC_DISPOSE],
      methods.unsubscribe,
    );
    if (!method) refuse('cleanup', 'a function or an object with dispose()', cleanup);
    this.#group = group;
    this.#cleanup = cleanup;
    this.#method = method;
    this.#awaitedMethod = firstFunction(methods[ASYNC_DISPOSE]) ?? method;
  }

  /**
   * If the caller is a step at or below `group`, and goes on to return a promise, calls `release`.
   * That promise may wait for whatever the caller has asked of `group`, and `group` waits for it.
   */
  static ifAwaitedBy(group: Group, release: () => void): void {
    if (running && running.#group.isWithin(group)) (running.#onPromise ??= []).push(release);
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

  /** Throws what the cleanup throws. A rejection goes to the group. */
  startCleanup(awaited: boolean): void {
    const method = awaited ? this.#awaitedMethod : this.#method;
    const outer = running;
    this.#started = true;
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    running = this;
    try {
      const result = method.call(method === this.#cleanup ? undefined : this.#cleanup);
      if (isThenable(result)) this.#follow(result);
    } finally {
      running = outer;
      if (!this.#settled) this.#group.drop(this);
    }
  }

  #follow(promise: PromiseLike<unknown>): void {
    const group = this.#group;
    this.#onPromise?.forEach((release) => release());
    this.#settled = Promise.resolve(promise).then(
      () => group.drop(this),
      (error) => {
        const isLeftBehind = !group.has(this);
        if (isLeftBehind || !group.isAwaited) logError(error);
        if (!isLeftBehind) group.keepError(error);
        group.drop(this);
      },
    );
  }
}

function firstFunction(...candidates: unknown[]): Method | undefined {
  return candidates.find((candidate) => typeof candidate === 'function') as Method | undefined;
}
