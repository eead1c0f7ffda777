import { beforeEach, expect, it } from 'vitest';
import { Scope, STOP } from '../../src';
import { settled, throwing, thrownBy } from './helpers';
import { inEachTier } from './tiers';

/**
 * The dispatch rules, for anything that has listeners. `create(options)` returns
 * `{ on(listener, options), emit(number) }`. `lacks` names what the subject's API has no room for.
 */
export function conformsToDispatchRules(create, lacks = {}) {
  inEachTier(() => {
    let on, emit, calls;
    const log = (name) => () => void calls.push(name);
    const make = (options?) => ({ on, emit } = create(options));

    beforeEach(() => {
      calls = [];
      make();
    });

    it('runs lower priorities first, and ties in subscription order', () => {
      on(log('a'), { priority: 1e300 });
      on(log('b'));
      on(log('c'), { priority: -0.5 });
      on(log('d'), { priority: 0 });
      emit(1);
      expect(calls).toEqual(['c', 'b', 'd', 'a']);
    });

    it('keeps subscription order among ties after a priority moves away and back', () => {
      const first = on(log('a'));
      on(log('b'));
      first.priority = 5;
      emit(1);
      first.priority = 0;
      emit(1);
      expect(calls).toEqual(['b', 'a', 'a', 'b']);
    });

    it.each([NaN, Infinity, -Infinity])('refuses the priority %d and subscribes nothing', (bad) => {
      expect(() => on(log('a'), { priority: bad })).toThrow(
        new RangeError(`priority must be a finite number, not ${bad}.`),
      );
      emit(1);
      expect(calls).toEqual([]);
    });

    it.each(['dispose', 'pause'])(
      'skips a listener after an earlier one calls its %s',
      (method) => {
        on(() => void second[method]());
        const second = on(log('b'));
        on(log('c'));
        emit(1);
        expect(calls).toEqual(['c']);
      },
    );

    it('calls a listener that an earlier one resumed', () => {
      on(() => void second.resume());
      const second = on(log('b'));
      second.pause();
      emit(1);
      expect(calls).toEqual(['b']);
    });

    it('skips nobody when listeners remove themselves', () => {
      for (const name of 'abcdef') {
        const subscription = on(() => void (subscription.dispose(), calls.push(name)));
      }
      emit(1);
      emit(1);
      expect(calls).toEqual([...'abcdef']);
    });

    it('does not call a listener that took the place of a removed one', () => {
      const first = on(() => void (first.dispose(), last.dispose(), on(log('new'))));
      for (const name of 'abc') on(log(name));
      const last = on(log('last'));
      emit(1);
      expect(calls).toEqual([...'abc']);
    });

    it('counts an addition and a new priority from the next dispatch, a nested one too', () => {
      const first = on(() => {
        first.dispose();
        on(log('added'), { priority: -1 });
        c.priority = -2;
        emit(1);
        calls.push('back');
      });
      on(log('b'));
      const c = on(log('c'));
      emit(1);
      expect(calls).toEqual(['c', 'added', 'b', 'back', 'b', 'c']);
    });

    it('nests depth first', () => {
      on((n) => void (calls.push(`a${n}`), n === 1 && emit(2)));
      on((n) => void calls.push(`b${n}`));
      emit(1);
      expect(calls).toEqual(['a1', 'a2', 'b2', 'b1']);
    });

    it.skipIf(lacks.once)('spends a once listener before calling it', () => {
      const subscription = on(() => void (calls.push(subscription.active), emit(1)), {
        once: true,
      });
      emit(1);
      expect(calls).toEqual([false]);
    });

    it('ends only the dispatch whose listener returned STOP', () => {
      on((n) => void (n === 1 && calls.push(emit(2))));
      on((n) => (n === 2 ? STOP : 'anything else'));
      on((n) => void calls.push(n));
      calls.push(emit(1));
      expect(calls).toEqual(lacks.result ? [undefined, 1, undefined] : [false, 1, true]);
    });

    it.each([new Error('boom'), undefined])('runs the rest, then throws that very %s', (error) => {
      on(throwing(error));
      on(log('b'));
      expect(thrownBy(() => emit(1))).toBe(error);
      expect(thrownBy(() => emit(1))).toBe(error);
      expect(calls).toEqual(['b', 'b']);
    });

    it('throws several errors as one AggregateError, a STOP after them included', () => {
      on(throwing('first'));
      on(throwing('second'));
      on(() => STOP);
      on(log('never'));
      const error = thrownBy(() => emit(1));
      expect(error).toBeInstanceOf(AggregateError);
      expect([error.errors, calls]).toEqual([['first', 'second'], []]);
    });

    it('sends each error and each rejection to onError', async () => {
      make({ onError: (error) => calls.push(error) });
      on(async () => throwing('rejected')());
      on(throwing('thrown'));
      on(async () => throwing('rejected after a throw')());
      on(log('b'));
      emit(1);
      await settled();
      expect(calls).toEqual(['thrown', 'b', 'rejected', 'rejected after a throw']);
    });

    it.skipIf(lacks.result)(
      'still tells a STOP from a full run after an error went to onError',
      () => {
        make({ onError() {} });
        on(throwing('first'));
        on((n) => n === 1 && STOP);
        expect([emit(1), emit(2)]).toEqual([false, true]);
      },
    );

    it('throws what onError throws, after the rest have run', () => {
      make({ onError: throwing('from the handler') });
      on(throwing('from the listener'));
      on(log('b'));
      expect([thrownBy(() => emit(1)), calls]).toEqual(['from the handler', ['b']]);
    });

    it('nests 200 deep', () => {
      on((n) => void (calls.push(n), n < 200 && emit(n + 1)));
      emit(0);
      expect(calls).toHaveLength(201);
    });

    const deep = (frames, then) => (frames === 0 ? then() : [deep(frames - 1, then)][0]);

    it.each([0, 400])('ends runaway recursion in one RangeError (%d frames a level)', (frames) => {
      const scope = new Scope();
      for (const name of 'abc')
        on(() => deep(frames, () => void (calls.push(name), emit(1))), { scope });
      const error = thrownBy(() => emit(1));
      expect(error).toBeInstanceOf(RangeError);
      expect(error.message).toMatch(/^Runaway recursion/);
      expect(new Set(calls)).toEqual(new Set('a'));

      scope.dispose();
      calls = [];
      on((n) => void (calls.push(n), n < 3 && emit(n + 1)));
      emit(1);
      expect(calls).toEqual([1, 2, 3]);
    });

    it('ends runaway recursion even when listeners catch the error', () => {
      for (const name of 'ab') {
        on(() => {
          try {
            emit(1);
          } catch {
            calls.push(name);
          }
        });
      }
      emit(1);
      expect(calls.length).toBeGreaterThan(0);
      expect(calls.length).toBeLessThan(5000);
    });

    it.each([
      ['plain', () => void emit(1)],
      ['async', async () => void emit(1)],
    ])('reports runaway recursion of %s listeners to onError once', async (_, listener) => {
      make({ onError: (error) => calls.push(error) });
      on(listener);
      on(listener);
      emit(1);
      await settled();
      expect(calls).toEqual([expect.any(RangeError)]);
    });

    it('ends recursion that runs through onError', () => {
      make({ onError: () => emit(1) });
      on(throwing('a'));
      on(throwing('b'));
      expect(thrownBy(() => emit(1))).toBeInstanceOf(RangeError);
    });

    it('carries along the errors thrown on the way into runaway recursion', () => {
      on((n) => void (n < 3 && throwing(n)()));
      on((n) => void emit(n + 1));
      expect(thrownBy(() => emit(1)).errors).toEqual([2, 1]);
    });

    it("treats one listener's own stack overflow as an ordinary error", () => {
      on(() => deep(Infinity));
      on(log('b'));
      expect(thrownBy(() => emit(1)).message).toMatch(/call stack/);
      expect(calls).toEqual(['b']);
    });

    it.skipIf(lacks.arguments)('passes exactly the emitted arguments, and no this', () => {
      on(function (...args) {
        calls.push([this, args]);
      });
      const lists = [2, 0, 1, 3, 4, 20, 2].map((length) =>
        Array.from({ length }, (_, i) => i || undefined),
      );
      for (const args of lists) emit(...args);
      expect(calls).toEqual(lists.map((args) => [undefined, args]));
    });

    it('pauses, resumes and ends with its scope, and ends with its signal', () => {
      const scope = new Scope();
      const controller = new AbortController();
      on(log('scoped'), { scope });
      on(log('signalled'), { signal: controller.signal });
      for (const step of ['pause', 'resume', 'dispose']) {
        scope[step]();
        emit(1);
      }
      controller.abort();
      emit(1);
      expect(calls).toEqual(['signalled', 'scoped', 'signalled', 'signalled']);
    });

    it('never calls a listener whose scope or signal had already ended', () => {
      const scope = new Scope();
      scope.dispose();
      const subscriptions = [
        on(log('a'), { scope }),
        on(log('b'), { signal: AbortSignal.abort() }),
      ];
      emit(1);
      expect([calls, subscriptions.map(({ active }) => active)]).toEqual([[], [false, false]]);
    });
  });
}
