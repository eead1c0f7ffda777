import { afterEach, expect, it, vi } from 'vitest';
import { CallbackManager, Scope, Signal } from '../../../src';
import { throwing, thrownBy } from '../../harness/helpers';

afterEach(() => void vi.unstubAllGlobals());

/** Gives its listeners no `this` and no event, keeps duplicates, and lets their errors out. */
class BareAbortController {
  listeners = [];
  signal = {
    aborted: false,
    addEventListener: (_, listener) => this.listeners.push(listener),
    removeEventListener: (_, listener) =>
      this.listeners.splice(this.listeners.indexOf(listener), 1),
  };

  abort() {
    if (this.signal.aborted) return;
    this.signal.aborted = true;
    for (const listener of [...this.listeners]) listener();
  }
}

it('follows the barest of abort signals, with one listener', () => {
  const controller = new BareAbortController();
  const hit = new Signal();
  for (let count = 0; count < 3; count++) hit.on(() => {}, { signal: controller.signal });
  expect(controller.listeners).toHaveLength(1);
  controller.abort();
  expect([hit.listenerCount, controller.listeners]).toEqual([0, []]);
});

it("runs a scope's cleanups where abort throws what its listeners throw", () => {
  vi.stubGlobal('AbortController', BareAbortController);
  const scope = new Scope();
  const cleanup = vi.fn();
  scope.add(() => cleanup());
  scope.signal.addEventListener('abort', throwing('why'));
  expect([thrownBy(scope.dispose), cleanup.mock.calls.length]).toEqual(['why', 1]);
});

it('times a check out with no AbortController, DOMException or performance', async () => {
  for (const name of ['AbortController', 'DOMException', 'performance']) {
    vi.stubGlobal(name, undefined);
  }
  const checks = new CallbackManager({ timeout: 1 });
  const scope = new Scope();
  checks.register(() => new Promise(() => {}), { scope });
  const { results } = await checks.run();
  scope.dispose();
  vi.unstubAllGlobals();
  expect(results).toMatchObject([{ status: 'timed-out', error: { name: 'TimeoutError' } }]);
});
