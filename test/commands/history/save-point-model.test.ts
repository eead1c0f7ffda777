// Whatever happens, `isSaved` is true only if the document equals what was last written.
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { AsyncCommandHistory, CommandHistory, macro } from '../../../src';
import { rejection, settled, throwing } from '../../harness/helpers';

const ACTIONS = [
  'type',
  'type',
  'undo',
  'undo',
  'redo',
  'beginSave',
  'endSave',
  'endSave',
  'markSaved',
  'failingTransaction',
  'failingMacro',
  'clear',
  'begin',
  'drag',
  'commit',
  'cancel',
];
const step = fc.record({
  action: fc.constantFrom(...ACTIONS),
  merges: fc.boolean(),
  undoFails: fc.nat(5).map((n) => n === 0),
  pick: fc.nat(3),
});

it.each([
  [CommandHistory, false],
  [AsyncCommandHistory, true],
])('%o never says that it is saved when it is not', async (History, isAsync) => {
  let timesSaved = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(step, { maxLength: 40, size: 'max' }),
      fc.integer({ min: 1, max: 5 }),
      async (steps, limit) => {
        const [history, saves, lies] = [new History({ limit }), [], []];
        let [document, disk, gesture, ids] = [[], '', undefined, 0];
        const check = () =>
          history.isSaved && document.join() !== disk && lies.push(document.join());
        // An async command changes the document, and then awaits something.
        const effect = (change) => () => (
          change(),
          isAsync ? Promise.resolve().then(check) : undefined
        );
        function edit({ merges, undoFails }) {
          const items = [ids++];
          return {
            items,
            execute: effect(() => (document = [...document, ...items].sort())),
            undo: undoFails
              ? throwing('planned')
              : effect(() => (document = document.filter((id) => !items.includes(id)))),
            merge: (next) => merges && Boolean(next.items && items.push(...next.items)),
          };
        }
        const actions = {
          type: (how) => history.execute(edit(how)),
          undo: () => history.undo(),
          redo: () => history.redo(),
          clear: () => history.clear(),
          beginSave: async () => saves.push([await history.beginSave(), document.join()]),
          endSave: ({ pick }) =>
            saves.splice(pick % saves.length, 1).forEach(([mark, text]) => ((disk = text), mark())),
          markSaved: () => ((disk = document.join()), history.markSaved()),
          failingMacro: (how) =>
            history.execute(macro([edit(how), { execute: throwing('planned'), undo() {} }])),
          failingTransaction: (how) =>
            history.transaction(
              'T',
              (tx) => (tx.execute(edit(how)), check(), throwing('planned')()),
            ),
          begin: () => (gesture = history.beginGesture?.('G')),
          drag: (how) => gesture?.execute(edit(how)),
          commit: () => gesture?.commit(),
          cancel: () => gesture?.cancel(),
        };
        history.changed.on(check);
        for (const how of steps) {
          try {
            await actions[how.action](how);
          } catch (error) {
            expect(String(error.errors ?? error)).toMatch(/planned|during the gesture/);
          }
          check();
          if (history.isSaved && disk !== '') timesSaved++;
        }
        expect(lies).toEqual([]);
      },
    ),
    { numRuns: 5 * fc.readConfigureGlobal().numRuns },
  );
  expect(timesSaved).toBeGreaterThan(0);
});

describe.each([CommandHistory, AsyncCommandHistory])('beginSave of %o', (History) => {
  const typing = () => ({ execute() {}, undo() {}, merge: () => true });

  it('marks the state that it began in, wherever the history stands by then', async () => {
    const [history, changed] = [new History(), vi.fn()];
    await history.execute(typing());
    const markSaved = await history.beginSave();
    await history.execute(typing());
    markSaved();
    expect([history.isSaved, await history.undo(), history.isSaved]).toEqual([false, true, true]);
    await history.redo();
    history.changed.on(() => changed(history.isSaved));
    (await history.beginSave())();
    markSaved();
    expect(changed.mock.calls).toEqual([[true], [false]]);
  });
});

it('is not saved while an async command is under way, and is again if that fails', async () => {
  const [history, seen] = [new AsyncCommandHistory(), []];
  await history.execute({ execute() {}, undo() {} });
  history.changed.on(() => seen.push(history.isSaved));
  history.markSaved();
  const failed = rejection(
    history.execute({ execute: () => settled().then(throwing('why')), undo() {} }),
  );
  expect([await failed, seen]).toEqual(['why', [false, true]]);
});

it('lets an async save read the document before a later command has begun', async () => {
  const [history, document] = [new AsyncCommandHistory(), []];
  const begun = history.beginSave();
  history.execute({ execute: () => document.push('a'), undo() {} });
  await begun;
  expect(document).toEqual([]);
});

it('is not saved after a command whose promise it had to refuse', () => {
  const history = new CommandHistory();
  expect(() => history.execute({ execute: () => Promise.resolve(), undo() {} })).toThrow(
    'cannot wait',
  );
  expect(history.isSaved).toBe(false);
});
