import { refuse } from '../../support/arguments/checks.js';
import { isThenable } from '../../support/arguments/kinds.js';
import { describeFunction } from '../../support/errors/describe.js';
import { logError } from '../../support/host/host.js';
import type { Holder, WorkReport } from '../../support/host/other-copies.js';
import { runCleanup } from './running-cleanup.js';
import { ASYNC_DISPOSE, DISPOSE } from './symbols.js';

type Method = () => unknown;

/** A scope, as its steps know it. */
export interface StepHolder extends Holder {
  readonly isAwaited: boolean;
  has(step: CleanupStep): boolean;
  drop(step: CleanupStep): void;
  keepError(error: unknown): void;
}

/** One cleanup in a scope. It stays there from `add` until it has run and its promise has settled. */
export class CleanupStep {
  readonly #scope: StepHolder;
  readonly #cleanup: unknown;
  #method: Method;
  #started = false;

  constructor(scope: StepHolder, cleanup: unknown) {
    const method = methodOf(cleanup, false);
    if (!method) refuseCleanup(cleanup);
    this.#scope = scope;
    this.#cleanup = cleanup;
    this.#method = method;
  }

  get hasStarted(): boolean {
    return this.#started;
  }

  /** Names it for a message: by its class, its function's name or its source. */
  get title(): string {
    const cleanup = this.#cleanup;
    const className = typeof cleanup === 'object' && cleanup?.constructor?.name;
    const name =
      className !== 'Object' && (className || (this.#method === cleanup && this.#method.name));
    return `The cleanup ${describeFunction(this.#method, name)}`;
  }

  /** The work that it waits for, if it is no cleanup of the user's. */
  activity?(): WorkReport | undefined;

  /** Throws what the cleanup throws. A rejection goes to the scope. */
  startCleanup(awaited: boolean): void {
    const releases: (() => void)[] = [];
    let isPending = false;
    this.#started = true;
    try {
      // Looked up now, as it may have been replaced since, as `wire` replaces a container's.
      const method = (this.#method = methodOf(this.#cleanup, awaited) ?? this.#method);
      const self = method === this.#cleanup ? undefined : this.#cleanup;
      const result = runCleanup({ scope: this.#scope, releases }, () => method.call(self));
      if (!isThenable(result)) return;
      for (const release of releases) release();
      this.#follow(result);
      isPending = true;
    } finally {
      if (!isPending) this.#scope.drop(this);
    }
  }

  #follow(promise: PromiseLike<unknown>): void {
    const scope = this.#scope;
    void Promise.resolve(promise).then(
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

/** The method that ends a cleanup, or the cleanup itself if it is a plain function. */
function methodOf(cleanup: unknown, awaited: boolean): Method | undefined {
  const methods = Object(cleanup) as Record<PropertyKey, unknown>;
  const candidates = [
    awaited && methods[ASYNC_DISPOSE],
    methods[DISPOSE] ?? methods.dispose,
    cleanup,
    methods[ASYNC_DISPOSE],
    methods.unsubscribe,
  ];
  return candidates.find((candidate) => typeof candidate === 'function') as Method | undefined;
}

const OTHER_WAYS_TO_END = [
  'close',
  'destroy',
  'end',
  'stop',
  'disconnect',
  'terminate',
  'abort',
  'cancel',
];

function refuseCleanup(cleanup: unknown): never {
  const way = OTHER_WAYS_TO_END.find((name) => typeof Object(cleanup)[name] === 'function');
  if (!way) refuse('cleanup', 'a function or an object with dispose()', cleanup);
  throw new TypeError(`cleanup has no dispose(). To call its ${way}(), add () => it.${way}().`);
}
