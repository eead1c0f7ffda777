import fc from 'fast-check';
import { expect, it } from 'vitest';
import { CommandMap } from '../../../src';
import { thrownBy } from '../../harness/helpers';

function suggestionFor(typed, names) {
  const commands = new CommandMap();
  for (const name of names) commands.register(name, () => {});
  return thrownBy(() => commands.execute(typed)).suggestion;
}

/** From the whole table, with no cutting off. */
function distance(a, b) {
  const table = Array.from({ length: a.length + 1 }, (_, i) =>
    Array.from({ length: b.length + 1 }, (_, j) => i + j),
  );
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const swap =
        a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? table[i - 2][j - 2] + 1 : Infinity;
      const replace = table[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      table[i][j] = Math.min(table[i - 1][j] + 1, table[i][j - 1] + 1, replace, swap);
    }
  }
  return table[a.length][b.length];
}

it('suggests the first of the nearest names, as a full search would', () => {
  const word = fc.string({ unit: fc.constantFrom(...'abcA'), maxLength: 12, size: 'max' });
  fc.assert(
    fc.property(
      fc.uniqueArray(word, { minLength: 1, maxLength: 12, size: 'max' }),
      ([typed, ...names]) => {
        const from = (name) => distance(typed.toLowerCase(), name.toLowerCase());
        const near = names.filter((name) => from(name) <= Math.max(typed.length, name.length) / 2);
        expect(suggestionFor(typed, names)).toBe(near.sort((a, b) => from(a) - from(b))[0]);
      },
    ),
    { numRuns: 1000 },
  );
});

it('finds a small slip in the last of 500 names that start alike', () => {
  const names = Array.from({ length: 499 }, (_, id) => `editor.action.${id}.run`);
  expect(suggestionFor('editor.action.fromat', [...names, 'editor.action.format'])).toBe(
    'editor.action.format',
  );
});
