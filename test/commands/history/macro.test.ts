import { beforeEach, expect, it } from 'vitest';
import { command, macro } from '../../../src';
import { expectRefusal, settled, throwing, thrownBy } from '../../harness/helpers';

let log;
const part = (name, overrides = {}) => ({
  execute: () => log.push(name),
  undo: () => log.push(`-${name}`),
  ...overrides,
});

beforeEach(() => void (log = []));

it('command calls the receiver with exactly its arguments', () => {
  const light = {
    name: 'lamp',
    turnOn(...args) {
      return [this.name, ...args];
    },
  };
  expect(command(light, 'turnOn', 80).execute('ignored')).toEqual(['lamp', 80]);
  expect(command(light, light.turnOn).execute('ignored')).toEqual(['lamp']);
  expect(() => command(light, 'dim')).toThrow(/not "dim"/);
});

it('runs in order, undoes in reverse, and redoes with redo where there is one', () => {
  const parts = [part('a'), part('b', { redo: () => log.push('b again') })];
  const both = macro(parts, 'Both');
  parts.pop();
  expect([both.execute(), both.undo(), both.redo(), both.label]).toEqual([
    undefined,
    undefined,
    undefined,
    'Both',
  ]);
  expect(log).toEqual(['a', 'b', '-b', '-a', 'a', 'b again']);
});

it('is undoable only when all its parts are, yet undoes what it can after a failure', () => {
  const mixed = macro([
    part('a'),
    part('b', { undo: undefined }),
    part('c'),
    part('d', { execute: throwing('no') }),
  ]);
  expect([mixed.undo, thrownBy(mixed.execute)]).toEqual([undefined, 'no']);
  expect(log).toEqual(['a', 'b', 'c', '-c', '-a']);
});

it('redoes what it had undone when an undo fails', () => {
  expect(thrownBy(macro([part('a', { undo: throwing('no') }), part('b'), part('c')]).undo)).toBe(
    'no',
  );
  expect(log).toEqual(['-c', '-b', 'b', 'c']);
});

it('finishes a rollback that fails too, and throws both errors', () => {
  const parts = [
    part('a'),
    part('b', { undo: throwing('second') }),
    part('c', { execute: throwing('first') }),
  ];
  expect(thrownBy(macro(parts).execute)).toMatchObject({
    errors: ['first', 'second'],
    message: 'A command failed, and so did rolling it back.',
  });
  expect(log).toEqual(['a', 'b', '-a']);
});

it('awaits parts that return promises', async () => {
  const slow = part('a', { execute: () => settled().then(() => log.push('a')) });
  await expect(
    macro([slow, part('b'), part('c', { execute: () => Promise.reject('no') })]).execute(),
  ).rejects.toBe('no');
  expect(log).toEqual(['a', 'b', '-b', '-a']);
});

it('refuses bad arguments', () => {
  expectRefusal(() => macro(part('a')), TypeError, 'parts must be an array, not object.');
  expectRefusal(
    () => macro([part('a'), {}]),
    TypeError,
    'parts[1].execute must be a function, not undefined.',
  );
  expectRefusal(() => macro([], 1), TypeError, 'label must be a string, not 1.');
});
