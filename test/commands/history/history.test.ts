import { beforeEach, describe, expect, it, vi } from 'vitest';
import { AsyncCommandHistory, CommandHistory, macro, NO_CHANGE } from '../../../src';
import { expectRefusal, settled, throwing } from '../../harness/helpers';

let history, items;
const push = (item, overrides = {}) => ({
  label: `Add ${item}`,
  execute: () => items.push(item),
  undo: () => items.pop(),
  ...overrides,
});
const failure = async (action) => {
  try {
    await action();
  } catch (error) {
    return error;
  }
};

describe.each([CommandHistory, AsyncCommandHistory])('%o', (History) => {
  beforeEach(() => {
    history = new History();
    items = [];
  });

  it('records nothing of a command that changed nothing, alone or with others', async () => {
    const idle = push('never', { execute: () => NO_CHANGE });
    await history.execute(push('a', { merge: throwing('asked to merge') }));
    await history.markSaved();
    await history.execute(push('b'));
    await history.undo();
    const changed = vi.fn();
    history.changed.on(changed);
    expect(await history.execute(idle)).toBe(NO_CHANGE);
    await history.execute(macro([idle, idle]));
    await history.transaction('Idle', (tx) => tx.execute(idle));
    expect([history.isSaved, history.redoLabel, changed.mock.calls]).toEqual([true, 'Add b', []]);
  });

  it('undoes only the parts that changed anything, each time that a macro ran', async () => {
    const first = push('first', {
      execute: () => (items.length ? NO_CHANGE : items.push('first')),
    });
    const both = macro([first, push('b')]);
    const states = [];
    for (const method of ['execute', 'execute', 'undo', 'undo', 'redo', 'redo', 'undo']) {
      await history[method](both);
      states.push(items.length);
    }
    await failure(() => history.execute(macro([first, push('c', { execute: throwing(1) })])));
    expect([states, items]).toEqual([
      [2, 3, 2, 0, 2, 3, 2],
      ['first', 'b'],
    ]);
  });

  it('returns results, and labels the steps on either side', async () => {
    expect([await history.undo(), await history.redo(), history.undoLabel]).toEqual([
      false,
      false,
      undefined,
    ]);
    expect(await history.execute(push('a'))).toBe(1);
    expect(
      await history.transaction('Two', (tx) => (tx.execute(push('b')), tx.execute(push('c')))),
    ).toBe(3);
    expect([await history.undo(), history.undoLabel, history.redoLabel, items]).toEqual([
      true,
      'Add a',
      'Two',
      ['a'],
    ]);
    expect([await history.redo(), history.redoLabel, items]).toEqual([
      true,
      undefined,
      ['a', 'b', 'c'],
    ]);
  });

  it('takes a macro as one step', async () => {
    await history.execute(macro([push('a'), push('b')]));
    expect([items.join(), await history.undo(), items]).toEqual(['a,b', true, []]);
  });

  it('keeps 1,000 steps by default', async () => {
    for (let item = 0; item < 1005; item++) await history.execute(push(item));
    while (await history.undo());
    expect(items).toHaveLength(5);
  });

  it('announces changes only, to listeners that may use the history', async () => {
    const changed = vi.fn();
    history.changed.on(changed);
    const counts = [];
    for (const step of [
      'undo',
      'clear',
      'markSaved',
      'execute',
      'redo',
      'undo',
      'redo',
      'markSaved',
      'markSaved',
      'clear',
    ]) {
      await history[step](push('a'));
      counts.push(changed.mock.calls.length);
    }
    await history.transaction('Empty', () => {});
    expect([...counts, changed.mock.calls.length]).toEqual([0, 0, 0, 1, 1, 2, 3, 4, 4, 5, 5]);
    history.changed.once(() => history.undo());
    await history.execute(push('b'));
    await settled();
    expect(items).toEqual(['a']);
  });

  it('undoes a command whose merge throws', async () => {
    await history.execute(push('a', { merge: throwing('no') }));
    expect([await failure(() => history.execute(push('b'))), items, history.undoLabel]).toEqual([
      'no',
      ['a'],
      'Add a',
    ]);
  });

  it.each(['execute', 'undo', 'redo', 'clear', 'markSaved', 'transaction'])(
    'refuses a command that calls its %s',
    async (method) => {
      const args = method === 'transaction' ? ['Inner', () => {}] : [push('inner')];
      const reentrant = push('a', { execute: () => history[method](...args) });
      expect((await failure(() => history.execute(reentrant))).message).toMatch(
        /^A command cannot call its own history/,
      );
      expect(
        (await failure(() => history.transaction('T', (tx) => tx.execute(reentrant)))).message,
      ).toMatch(/^A command cannot/);
      await history.execute(push('b'));
      expect([await history.undo(), history.canUndo, items]).toEqual([true, false, []]);
    },
  );

  it('refuses a tx that has ended', async () => {
    const tx = await history.transaction('T', (tx) => tx);
    for (const late of [() => tx.execute(push('a')), () => tx.transaction('U', () => {})]) {
      expect((await failure(late)).message).toBe(
        'This transaction has ended. Use tx only inside its body.',
      );
    }
  });

  it.each([
    [() => history.execute(null), 'command must be an object, not null.'],
    [
      () => history.execute(push('a', { undo: undefined })),
      'command.undo must be a function, not undefined.',
    ],
    [() => history.execute(push('a', { merge: 1 })), 'command.merge must be a function, not 1.'],
    [
      () => history.transaction('T', (tx) => tx.execute(push('a', { redo: 1 }))),
      'command.redo must be a function, not 1.',
    ],
    [() => history.transaction(() => {}), 'label must be a string, not function.'],
    [() => history.transaction('T'), 'body must be a function, not undefined.'],
    [() => new History({ limit: 0 }), 'limit must be a whole number from 1, not 0.'],
    [() => new History(5), 'options must be an object, not 5.'],
  ])('refuses bad argument %#, and runs nothing', async (action, message) => {
    expect([(await failure(action)).message, items]).toEqual([message, []]);
  });
});

describe('CommandHistory', () => {
  const POINTER = 'CommandHistory cannot wait for a promise. Use AsyncCommandHistory.';

  beforeEach(() => {
    history = new CommandHistory();
    items = [];
  });

  it('refuses what is visibly async before it runs', () => {
    const asynchronous = push('a', { undo: async () => {} });
    expectRefusal(() => history.execute(asynchronous), TypeError, POINTER);
    expectRefusal(() => history.execute(macro([push('b'), asynchronous])), TypeError, POINTER);
    expectRefusal(() => history.transaction('T', async () => items.push('c')), TypeError, POINTER);
    expect(items).toEqual([]);
  });

  it('refuses any other promise when it sees it, and records nothing', async () => {
    expectRefusal(
      () => history.execute(push('a', { execute: () => Promise.reject('late') })),
      TypeError,
      POINTER,
    );
    expectRefusal(
      () => history.transaction('T', (tx) => Promise.resolve(tx.execute(push('b')))),
      TypeError,
      POINTER,
    );
    await settled();
    expect([history.canUndo, items]).toEqual([false, []]);
  });

  it('takes its own execute and transaction in a body as part of the transaction', () => {
    history.transaction('Outer', () => {
      history.execute(push('a'));
      history.transaction('Inner', () => history.execute(push('b')));
    });
    expect([history.undoLabel, history.undo(), items]).toEqual(['Outer', true, []]);
  });

  it.each(['undo', 'redo', 'clear', 'markSaved'])('refuses %s inside a transaction', (method) => {
    expectRefusal(
      () => history.transaction('T', () => history[method]()),
      Error,
      `Cannot call ${method} inside a transaction. Throw to roll it back.`,
    );
  });

  it('refuses a call from an undo that rolls a transaction back', () => {
    const body = (tx) => (
      tx.execute(push('a', { undo: () => history.execute(push('b')) })),
      throwing('no')()
    );
    expect(() => history.transaction('T', body)).toThrow(AggregateError);
    expect(history.canUndo).toBe(false);
  });
});

describe('AsyncCommandHistory', () => {
  const slow = (item) => push(item, { execute: () => settled().then(() => items.push(item)) });

  beforeEach(() => {
    history = new AsyncCommandHistory();
    items = [];
  });

  it('runs operations one at a time in call order, past a failure', async () => {
    const results = await Promise.allSettled([
      history.execute(slow('a')),
      history.execute(push('x', { execute: () => Promise.reject('no') })),
      history.transaction('T', (tx) => void [tx.execute(slow('b')), tx.execute(push('c'))]),
      history.markSaved(),
      history.execute(push('d')),
      history.undo(),
    ]);
    expect(results.map(({ value, reason }) => reason ?? value)).toEqual([
      1,
      'no',
      undefined,
      undefined,
      4,
      true,
    ]);
    expect([items, history.isSaved, history.undoLabel]).toEqual([['a', 'b', 'c'], true, 'T']);
  });

  it('points a body that calls the history to its tx', async () => {
    await expect(history.transaction('T', () => history.execute(push('a')))).rejects.toThrow(
      /use its tx/,
    );
  });
});
