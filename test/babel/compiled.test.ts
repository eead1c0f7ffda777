import { expect, it } from 'vitest';
import { Scope } from '../../src';

it('tests source that Babel has compiled', () => {
  expect(Object.getOwnPropertyNames(new Scope()).join()).toMatch(/__private_/);
});
