import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { EventDispatcher, MulticastDelegate, Scope, Signal, STOP, toObservable } from '../../src';
import { alternating, emitters, withWildcards } from '../harness/emitters';
import { expectRefusal, rejection, settled, throwing, thrownBy } from '../harness/helpers';
import { inEachTier } from '../harness/tiers';

const rejecting = (error) => () => Promise.reject(error);

function delegate(options?) {
  const all = new MulticastDelegate(options);
  return {
    on: (method, options?) => all.add({ method }, options),
    emit: (...args) => all.invoke('method', ...args),
    emitAsync: (...args) => all.invokeAsync('method', ...args),
    emitEach: (...args) => all.invokeEach('method', ...args),
  };
}

function signal(options?) {
  const one = new Signal(options);
  return { ...one.view, emit: () => one.emit(), emitEach: (...args) => one.emitEach(...args) };
}

const subjects = {
  ...emitters,
  MulticastDelegate: delegate,
  wildcards: (options) => withWildcards(alternating(), options),
  'a signal with a demand hook'(options) {
    const emitter = emitters.Signal(options);
    emitter.onDemand(() => {});
    return emitter;
  },
  'under drain'(options) {
    const [emitter, scope] = [
      emitters.EventDispatcher(options),
      new Scope(undefined, { drain: true }),
    ];
    return { ...emitter, on: (listener) => emitter.on(listener, { scope }) };
  },
};

describe.each(Object.entries(subjects))('bail, on %s', (name, create) => {
  function guarded(guard, options?) {
    const emitter = create({ bail: true, ...options });
    const [before, write] = [vi.fn(), vi.fn()];
    for (const listener of [before, guard, write, throwing('second')]) emitter.on(listener);
    return { ...emitter, calls: () => [before.mock.calls.length, write.mock.calls.length] };
  }

  inEachTier(() => {
    it.each([new Error('no'), undefined])('ends the dispatch, and throws that very %s', (error) => {
      const { emit, calls } = guarded(throwing(error));
      for (let round = 0; round < 3; round++) expect(thrownBy(() => emit(1))).toBe(error);
      expect(calls()).toEqual([3, 0]);
    });

    it('gives the error to onError, and returns false', () => {
      const errors = [];
      const { emit, calls } = guarded(throwing('no'), { onError: (error) => errors.push(error) });
      expect([emit(1), emit(1), errors, calls()]).toEqual([false, false, ['no', 'no'], [2, 0]]);
    });
  });

  it.each([throwing('no'), rejecting('no')])('ends an emitAsync at %s', async (guard) => {
    const { emitAsync, calls } = guarded(guard);
    expect([await rejection(emitAsync()), calls()]).toEqual(['no', [1, 0]]);
    const onError = vi.fn();
    const told = guarded(guard, { onError });
    expect([await told.emitAsync(), told.calls(), onError.mock.calls.length]).toEqual([
      false,
      [1, 0],
      1,
    ]);
  });

  it.skipIf(name === 'MulticastDelegate')(
    'starts no more after a throw under emitParallel, and loses no error',
    async () => {
      const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
      onTestFinished(() => logged.mockRestore());
      const emitter = create({ bail: true });
      const write = vi.fn();
      for (const listener of [() => settled().then(throwing('late')), throwing('no'), write])
        emitter.on(listener);
      expect(await rejection(emitter.emitParallel())).toBe('no');
      expect([write.mock.calls, logged.mock.calls]).toEqual([[], [['late']]]);
    },
  );

  it('refuses what is no boolean', () => {
    expectRefusal(() => create({ bail: 1 }), TypeError, 'bail must be a boolean, not 1.');
  });
});

describe.each(Object.entries({ emitEach: signal, invokeEach: delegate }))('%s', (_, create) => {
  it('calls a listener only when it is asked for a result', () => {
    const { on, emitEach } = create();
    const [last, calls] = [vi.fn(), []];
    on((id) => (calls.push('b'), `/${id}`));
    on(() => void calls.push('a'), { priority: -1 });
    const once = on(last, { once: true });
    const results = emitEach('x');
    expect(calls).toEqual([]);
    for (const path of results) if (path) break;
    expect([calls, last.mock.calls, once.active, results.next().done]).toEqual([
      ['a', 'b'],
      [],
      true,
      true,
    ]);
    expect([[...emitEach('y')], once.active]).toEqual([[undefined, '/y', undefined], false]);
  });

  it('calls those who were there when it was made, unless they are gone or paused', () => {
    const { on, emitEach } = create();
    const [, paused, removed] = [1, 2, 3, 4].map((value) => on(() => value));
    const results = emitEach();
    on(() => 'added');
    expect(results.next().value).toBe(1);
    paused.pause();
    removed.dispose();
    expect([...results]).toEqual([4]);
  });

  it('ends at a STOP, and under for await at a promise of one', async () => {
    const { on, emitEach } = create();
    for (const listener of [async () => 1, async () => STOP, () => STOP, throwing('never')])
      on(listener);
    const awaited = [];
    for await (const result of emitEach()) awaited.push(result);
    expect([[...emitEach()].length, awaited]).toEqual([2, [1]]);
  });

  it.each([throwing('no'), rejecting('no')])(
    'throws an error to the loop, and ends, past onError: %s',
    async (guard) => {
      const [onError, later] = [vi.fn(), vi.fn()];
      const { on, emitEach } = create({ onError });
      for (const listener of [guard, later]) on(listener);
      const results = emitEach();
      const loop = async () => {
        for await (const result of results) expect.unreachable(result);
      };
      expect([await rejection(loop()), results.next().done]).toEqual(['no', true]);
      expect([onError.mock.calls, later.mock.calls]).toEqual([[], []]);
    },
  );

  it('ends runaway recursion', () => {
    const { on, emitEach } = create();
    on(() => [...emitEach()]);
    expect(() => [...emitEach()]).toThrow(/^Runaway recursion/);
  });

  it('is waited for by a draining scope', async () => {
    const [{ on, emitEach }, scope, log] = [create(), new Scope(undefined, { drain: true }), []];
    on(() => sleep(2).then(() => log.push('written')), { scope });
    emitEach().next();
    await scope.disposeAsync();
    expect(log).toEqual(['written']);
  });

  inEachTier(() => {
    it('works on a list that has a runner', () => {
      const { on, emit, emitEach } = create();
      for (const value of [1, 2, 3]) on(() => value);
      expect([emit(), emit(), [...emitEach()], emit()]).toEqual([true, true, [1, 2, 3], true]);
    });
  });
});

it('passes over an implementer that lacks the method, and awaits each that has it', async () => {
  const [all, log] = [new MulticastDelegate(), []];
  for (const ms of [3, 1])
    all.add({ save: (file) => sleep(ms).then(() => log.push(file + ms)), find: () => ms });
  all.add({});
  expect([await all.invokeAsync('save', 'a'), log, [...all.invokeEach('find')]]).toEqual([
    true,
    ['a3', 'a1'],
    [3, 1],
  ]);
  await expect(all.invokeAsync(null)).rejects.toThrow(
    'name must be a string or a symbol, not null.',
  );
  expect(() => all.invokeEach(null)).toThrow('name must be a string or a symbol, not null.');
});

describe('when several throw, the message', () => {
  const fill = (add) =>
    [new Error('disk full'), new Error('offline')].forEach((error) => add(throwing(error)));

  inEachTier(() => {
    it('names the event and the first error', async () => {
      const [events, one, all] = [new EventDispatcher(), new Signal(), new MulticastDelegate()];
      fill((fn) => [events.on('save', fn), one.on(fn), all.add({ save: fn })]);
      const errors = [
        thrownBy(() => events.emit('save')),
        await rejection(events.emitAsync('save')),
        thrownBy(() => one.emit('data')),
        thrownBy(() => all.invoke('save')),
      ];
      expect(errors.map(({ message }) => message)).toEqual([
        '2 listeners of "save" threw. The first: disk full',
        '2 listeners of "save" threw. The first: disk full',
        '2 listeners threw. The first: disk full',
        '2 implementers of "save" threw. The first: disk full',
      ]);
    });
  });

  it("names the first error of a scope's cleanups", () => {
    const scope = new Scope();
    fill((fn) => scope.add(fn));
    expect(thrownBy(scope.dispose).message).toBe('2 callbacks threw. The first: offline');
  });
});

it('takes no result from a stream, a next or an observable', async () => {
  const hook = new Signal();
  hook.on(() => undefined);
  hook.stream();
  toObservable(hook).subscribe(() => 'unasked');
  hook.on(() => 2);
  const heard = hook.next();
  expect(hook.collect('a')).toEqual([undefined, 2]);
  hook.next();
  expect([[...hook.emitEach()], await heard]).toEqual([[undefined, 2], ['a']]);
});
