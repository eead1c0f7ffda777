import type { PendingWork, WorkReport } from '../../../support/host/other-copies.js';
import type { Lifetime } from '../lifetime.js';
import { CleanupStep, type StepHolder } from '../cleanup-step.js';

/**
 * A draining scope holds one of these just before each callback. A shutdown goes from last to first,
 * so it ends the callback, and then waits for its work as it would for any cleanup. It stays in the
 * scope until the callback has ended, by whatever route, and its work too.
 */
export class WorkStep extends CleanupStep {
  readonly #work: PendingWork;
  readonly #activity: WorkReport | undefined;

  constructor(scope: StepHolder, callback: Lifetime, work: PendingWork) {
    const finished = new Promise((resolve) =>
      callback.watch(({ active }) => active || resolve(work.finished())),
    );
    super(scope, () => finished);
    this.#work = work;
    this.#activity = callback.activity?.();
    void finished.then(() => scope.drop(this));
  }

  override get title(): string {
    return this.#work.title;
  }

  override activity(): WorkReport | undefined {
    return this.#activity;
  }
}
