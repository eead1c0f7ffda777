import { expect, it } from 'vitest';
import { match } from '../../../src';
import { expectRefusal } from '../../harness/helpers';

const cases = { circle: ({ r }) => r, 1: () => 'one', true: () => 'yes', skipped: undefined };

it('calls the case for a string, number or boolean tag', () => {
  const values = [{ kind: 'circle', r: 2 }, { kind: 1 }, { kind: true }];
  expect(values.map((value) => match(value, 'kind', cases))).toEqual([2, 'one', 'yes']);
});

it.each(['square', 'toString', '__proto__', 'skipped'])('has no case for %s', (kind) => {
  expect(match({ kind }, 'kind', cases, (value) => value.kind)).toBe(kind);
  expectRefusal(
    () => match({ kind }, 'kind', cases),
    RangeError,
    `No case for kind "${kind}". Add it to "1", "circle", "true", "skipped", or pass a fallback.`,
  );
});

it('refuses bad arguments', () => {
  expectRefusal(() => match(null, 'kind', cases), TypeError, 'value must be an object, not null.');
  expectRefusal(() => match({}, 'kind', null), TypeError, 'cases must be an object, not null.');
  expectRefusal(
    () => match({ kind: 'a' }, 'kind', { a: 1 }),
    TypeError,
    'The case "a" must be a function, not 1.',
  );
  expectRefusal(
    () => match({}, 'kind', cases, 1),
    TypeError,
    'fallback must be a function, not 1.',
  );
});

it("takes no case from a prototype of the user's own", () => {
  expect(match({ kind: 'circle' }, 'kind', Object.create(cases), () => 'fallback')).toBe(
    'fallback',
  );
  expect(match({ kind: 'a' }, 'kind', Object.assign(Object.create(null), { a: () => 'own' }))).toBe(
    'own',
  );
});
