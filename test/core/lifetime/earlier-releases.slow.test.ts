// What worked between two copies in each release goes on working between that release and today's.
import { describe, expect, it, vi } from 'vitest';
import * as today from '../../../src';
import { withRelease } from '../../harness/released';

describe.each(['749200b', 'ecfb837'])('with a copy of %s', async (release) => {
  const earlier = await import(withRelease(release)(`export * from 'callwire';`, 'test'));

  describe.each([
    ["today's scope", today, earlier],
    ['its scope', earlier, today],
  ])('%s', (_, holder, held) => {
    // The scopes of 749200b pass no pause on to another copy.
    it.runIf(holder === today || release === 'ecfb837').each(['subscription', 'scope'])(
      "pauses, resumes and disposes the other's %s",
      (kind) => {
        const [signal, inner, scope] = [new held.Signal(), new held.Scope(), new holder.Scope()];
        const subscription = signal.on(() => {}, { scope: inner });
        scope.add(kind === 'scope' ? inner : subscription);
        const heard = ['pause', 'resume', 'dispose'].map(
          (step) => (scope[step](), signal.collect().length),
        );
        expect([heard, subscription.active]).toEqual([[0, 1, 0], false]);
      },
    );

    it("awaits the other's scope", async () => {
      const [scope, inner, closed] = [new holder.Scope(), new held.Scope(), vi.fn()];
      inner.add(() => new Promise((resolve) => setTimeout(resolve, 2)).then(closed));
      scope.add(inner);
      await scope.disposeAsync();
      expect(closed).toHaveBeenCalledOnce();
    });
  });

  it("completes an observable of that release's signal", () => {
    const [signal, complete] = [new earlier.Signal(), vi.fn()];
    today.toObservable(signal).subscribe({ complete });
    signal.clear();
    expect(complete).toHaveBeenCalledOnce();
  });

  it('says what to do when its scope is given as an option', () => {
    expect(() => new today.Signal().on(() => {}, { scope: new earlier.Scope() })).toThrow(
      /^scope is from an earlier release of callwire.*scope\.add\(\)/,
    );
  });
});

describe.each(['749200b', 'ecfb837', '80b6a4d'])(
  'a shutdown with a scope of %s',
  async (release) => {
    const earlier = await import(withRelease(release)(`export * from 'callwire';`, 'test'));
    const never = () => new Promise(() => {});

    it('has whenIdle reject for as long as it holds that scope', async () => {
      const [work, old] = [new today.Scope(undefined, { drain: true }), new earlier.Scope()];
      const waiting = today.whenIdle(work);
      new today.Scope(work).add(() => {});
      new today.Scope(work).add(old);
      const waits = [waiting, today.whenIdle(work), today.whenIdle(old)];
      await Promise.all(
        waits.map((wait) => expect(wait).rejects.toThrow('from an earlier release')),
      );
      old.dispose();
      await expect(today.whenIdle(work)).resolves.toBeUndefined();
    });

    it('has whenIdle reject for as long as it holds a subscription of that release', async () => {
      const work = new today.Scope(undefined, { drain: true });
      const old = work.add(new earlier.Signal().on(() => {}));
      await expect(today.whenIdle(work)).rejects.toThrow('from an earlier release');
      old.dispose();
      await expect(today.whenIdle(work)).resolves.toBeUndefined();
    });

    it('is bounded by totalTimeout', async () => {
      const [app, old, closed] = [new today.Scope(), new earlier.Scope(), vi.fn()];
      app.add(() => closed());
      app.add(old).add(never);
      await expect(app.disposeAsync({ totalTimeout: 5 })).rejects.toThrow(
        /took more than 5 ms. Still running: .*(earlier release|"Scope")/,
      );
      expect(closed).toHaveBeenCalledOnce();
    });
  },
);

it("drains today's listeners under a scope of 80b6a4d, and its listeners under today's", async () => {
  const earlier = await import(withRelease('80b6a4d')(`export * from 'callwire';`, 'test'));
  for (const [holder, held] of [
    [today, earlier],
    [earlier, today],
  ]) {
    const [app, signal, written] = [
      new holder.Scope(undefined, { drain: true }),
      new held.Signal(),
      vi.fn(),
    ];
    const write = () => new Promise((resolve) => setTimeout(resolve, 2)).then(written);
    for (const scope of [app, new held.Scope(app)]) signal.on(write, { scope });
    signal.emit();
    await app.disposeAsync();
    expect(written).toHaveBeenCalledTimes(2);
  }
});
