import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { AsyncCommandHistory, CommandHistory, macro } from '../../../src';
import { isCollected, rejection, throwing } from '../../harness/helpers';

const step = (label, more = {}) => ({ label, execute() {}, undo() {}, ...more });
const failure = (action) => rejection((async () => action())());
const labelsOf = (steps) => steps.map(({ label }) => label);

describe.each([CommandHistory, AsyncCommandHistory])('%o', (History) => {
  it.each([
    ['goTo', 2, RangeError, 'position must be a whole number from 0 to 1, not 2.'],
    ['goTo', -1, RangeError, 'position must be a whole number from 0 to 1, not -1.'],
    ['goTo', 0.5, RangeError, 'position must be a whole number from 0 to 1, not 0.5.'],
    ['goTo', '0', TypeError, 'position must be a whole number from 0 to 1, not "0".'],
    ['setLimit', 0, RangeError, 'limit must be a whole number from 1, not 0.'],
    ['setLimit', undefined, TypeError, 'limit must be a whole number from 1, not undefined.'],
    ['record', {}, TypeError, 'command.execute must be a function, not undefined.'],
  ])('refuses %s(%o), and changes nothing', async (method, given, Kind, message) => {
    const history = new History();
    await history.execute(step('a'));
    const error = await failure(() => history[method](given));
    expect([error.constructor, error.message]).toEqual([Kind, message]);
    expect([history.position, history.limit, history.steps]).toEqual([1, 1000, [{ label: 'a' }]]);
  });

  it('refuses an onDiscard that is no function', () => {
    expect(() => new History({ onDiscard: 1 })).toThrow('onDiscard must be a function, not 1.');
  });

  it.each(['goTo', 'record', 'seal', 'setLimit'])(
    'refuses a command that calls its %s',
    async (method) => {
      const history = new History();
      const execute = () => history[method](method === 'record' ? step('inner') : 1);
      const { message } = await failure(() => history.execute(step('a', { execute })));
      expect(message).toMatch(/^A command cannot call its own history/);
    },
  );

  it('undoes a recorded command whose merge throws', async () => {
    const [history, undo] = [new History(), vi.fn()];
    await history.execute(step('a', { merge: throwing('no') }));
    expect(await failure(() => history.record(step('drag', { undo })))).toBe('no');
    expect([undo.mock.calls.length, labelsOf(history.steps)]).toEqual([1, ['a']]);
  });

  it('discards a command only when its last step has gone, and a macro as a whole', async () => {
    const discarded = [];
    const history = new History({ limit: 2, onDiscard: ({ label }) => discarded.push(label) });
    const twice = step('twice');
    for (const command of [twice, twice, macro([step('part')], 'macro')])
      await history.execute(command);
    await history.goTo(0);
    await history.execute(twice);
    expect(discarded).toEqual(['macro']);
    await history.clear();
    expect(discarded).toEqual(['macro', 'twice']);
  });

  it('finishes its change, and tells everyone, when onDiscard throws', async () => {
    const seen = [];
    const history = new History({
      onDiscard({ label }) {
        seen.push(`${label} with ${history.steps.length} left`);
        if (label === 'a') throw 'why';
      },
    });
    for (const label of 'abc') await history.execute(step(label));
    history.changed.on(() => seen.push('changed'));
    expect(await failure(() => history.setLimit(1))).toBe('why');
    expect(seen).toEqual(['a with 1 left', 'b with 1 left', 'changed']);
  });

  it.each([3, 300])(
    'lists %i steps in a plain array, whether or not they were read before',
    async (count) => {
      const listings = [];
      for (const reads of [false, true]) {
        const history = new History();
        const commands = Array.from({ length: count }, () => step('old'));
        for (const command of commands) await history.execute(command);
        if (reads) expect(history.steps).toHaveLength(count);
        commands[0].label = 'before the change';
        await history.undo();
        if (reads) expect(history.steps).toHaveLength(count);
        commands.at(-1).label = 'after it';
        listings.push(labelsOf(structuredClone(history.steps)));
      }
      expect(listings).toEqual(
        Array(2).fill(['before the change', ...Array(count - 1).fill('old')]),
      );
    },
  );

  it('throws the error of a label to whoever lists the steps, and to nobody else', async () => {
    const history = new History();
    await history.execute(Object.defineProperty(step(), 'label', { get: throwing('why') }));
    expect([history.position, await failure(() => history.steps)]).toEqual([1, 'why']);
  });

  it('keeps one frozen array of steps until they change', async () => {
    const history = new History();
    await history.execute(step('a'));
    const { steps } = history;
    await history.undo();
    expect([history.steps === steps, Object.isFrozen(steps), Object.isFrozen(steps[0])]).toEqual([
      true,
      true,
      true,
    ]);
  });
});

it.each(['goTo', 'seal', 'setLimit'])('refuses %s inside a transaction', (method) => {
  const history = new CommandHistory();
  expect(() => history.transaction('T', () => history[method](1))).toThrow(
    `Cannot call ${method} inside a transaction.`,
  );
});

it('keeps no discarded command alive through an array of steps', async () => {
  const history = new CommandHistory({ onDiscard() {} });
  let steps;
  const discardedCommand = () => {
    const command = step('a');
    history.execute(command);
    steps = history.steps;
    history.clear();
    return command;
  };
  expect([await isCollected(discardedCommand), steps]).toEqual([true, [{ label: 'a' }]]);
});

it('leaves each array of a long session as it was', () => {
  const move = fc.record({
    add: fc.nat(400),
    back: fc.nat(300),
    limit: fc.integer({ min: 1, max: 900 }),
  });
  fc.assert(
    fc.property(fc.array(move, { maxLength: 8 }), (moves) => {
      const history = new CommandHistory();
      const taken = [[history.steps, []]];
      let [expected, next] = [[], 0];
      for (const { add, back, limit } of moves) {
        history.goTo(Math.max(history.position - back, 0));
        expected = expected.slice(0, history.position);
        for (let count = 0; count <= add; count++) {
          history.execute(step(`${++next}`));
          expected = [...expected, `${next}`].slice(-history.limit);
        }
        history.setLimit(limit);
        expected = expected.slice(-limit);
        expect([history.steps.length, history.steps.at(-1).label]).toEqual([
          expected.length,
          `${next}`,
        ]);
        taken.push([history.steps, expected]);
      }
      for (const [steps, labels] of taken) expect(labelsOf(steps)).toEqual(labels);
    }),
    { numRuns: 40 },
  );
});
