import { beforeEach, expect, it, vi } from 'vitest';
import { CommandHistory, NO_CHANGE, Scope } from '../../../src';
import { throwing, thrownBy } from '../../harness/helpers';

let history, x, discarded;

const move = (by, more = {}) => ({
  by,
  execute() {
    return (x += this.by);
  },
  undo() {
    x -= this.by;
  },
  merge(next) {
    return Boolean((this.by += next.by));
  },
  ...more,
});
const state = () => [x, history.inGesture, history.canUndo, history.canRedo, history.isSaved];

beforeEach(() => {
  [x, discarded] = [0, []];
  history = new CommandHistory({ onDiscard: ({ by }) => discarded.push(by) });
  history.execute(move(100));
  history.markSaved();
  history.execute(move(200));
  history.undo();
});

it('records its commands, merged, as one step', () => {
  const drag = history.beginGesture('Move');
  expect([drag.execute(move(1)), (x += 2), drag.record(move(2)), state()]).toEqual([
    101,
    103,
    undefined,
    [103, true, false, false, false],
  ]);
  drag.commit();
  expect([history.undoLabel, history.steps.length, state()]).toEqual([
    'Move',
    2,
    [103, false, true, false, false],
  ]);
  history.undo();
  expect([state(), history.redo(), x, history.clear(), discarded]).toEqual([
    [100, false, true, true, true],
    true,
    103,
    undefined,
    [200, 100, 3],
  ]);
});

it.each([
  ['cancel', (drag) => drag.cancel()],
  ['using', (drag) => drag[Symbol.dispose]()],
  ['its scope', (_, { scope }) => scope.dispose()],
  ['its signal', (_, __, controller) => controller.abort()],
  ['a command of its own', (drag) => drag.execute(move(0, { execute: drag.cancel, by: 0 }))],
])('is cancelled by %s, and then does nothing', (_, end) => {
  const controller = new AbortController();
  const options = { scope: new Scope(), signal: controller.signal };
  const drag = history.beginGesture('Move', options);
  drag.execute(move(1));
  end(drag, options, controller);
  expect([drag.execute(move(5)), drag.record(move(5)), drag.commit(), drag.cancel()]).toEqual(
    Array(4).fill(undefined),
  );
  expect([state(), discarded]).toEqual([[100, false, true, true, true], []]);
});

it('does not touch a later gesture once it has ended, or if it never began', () => {
  const ended = history.beginGesture('Old', { signal: AbortSignal.abort() });
  const scope = new Scope();
  history.beginGesture('Done', { scope }).commit();
  history.beginGesture('New').execute(move(1));
  ended.cancel();
  scope.dispose();
  expect(state()).toEqual([101, true, false, false, false]);
});

it('records nothing, and stays saved, if it changes nothing', () => {
  const drag = history.beginGesture('Move');
  drag.execute(move(0, { execute: () => NO_CHANGE }));
  expect(thrownBy(() => drag.execute(move(1, { execute: throwing('why') })))).toBe('why');
  expect(state()).toEqual([100, true, false, false, true]);
  drag.commit();
  expect(state()).toEqual([100, false, true, true, true]);
});

it.each([
  ['execute', move(1)],
  ['record', move(1)],
  ['transaction', 'T', () => {}],
  ['goTo', 0],
  ['setLimit', 1],
  ['clear'],
  ['beginGesture', 'Other'],
])('has %s refused, with its label', (method, ...args) => {
  history.beginGesture('Move');
  expect(() => history[method](...args)).toThrow(
    `Cannot call ${method} during the gesture "Move".`,
  );
  expect([history.undo(), history.redo(), x, history.steps.length]).toEqual([false, false, 100, 2]);
});

it('emits changed as it begins, first changes something and ends', () => {
  const seen = [];
  history.changed.on(() => seen.push([history.inGesture, history.isSaved]));
  const drag = history.beginGesture('Move');
  for (const by of [1, 2]) drag.execute(move(by));
  drag.cancel();
  expect(seen).toEqual([
    [true, true],
    [true, false],
    [false, true],
  ]);
});

it('undoes all that it can when cancelled, throws the rest, and leaves nothing saved', () => {
  const drag = history.beginGesture('Move');
  drag.execute(move(1, { merge: undefined }));
  drag.execute(move(2, { undo: throwing('stuck') }));
  expect([thrownBy(drag.cancel), state()]).toEqual(['stuck', [102, false, true, true, false]]);
});

it('does not stay open if a listener throws as it begins', () => {
  history.changed.once(throwing('why'));
  expect([thrownBy(() => history.beginGesture('Move')), history.inGesture]).toEqual(['why', false]);
});

it('refuses a bad label, an async command before it runs, and a start inside a transaction', () => {
  const execute = vi.fn();
  expect(() => history.beginGesture(1)).toThrow('label must be a string');
  expect(() => history.transaction('T', () => history.beginGesture('Move'))).toThrow(
    'inside a transaction',
  );
  expect(() => history.beginGesture('Move').execute({ execute, async undo() {} })).toThrow(
    'cannot wait',
  );
  expect(execute).not.toHaveBeenCalled();
});
