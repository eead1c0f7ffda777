import { expect, it } from 'vitest';
import { unnameableTypes } from '../../scripts/unnameable-types';

it('finds the types that a user could not name', () => {
  const report = `\`\`\`ts
    interface Options { nested: Nested }
    type Nested = Helper | Leaked;
    type Helper = string;
    interface Leaked {}
    interface Unused {}
    class Base { inherited(value: Inherited): void }
    type Inherited = number;
    export class Thing extends Base { constructor(options: Options) }
  \`\`\``;
  expect(unnameableTypes(report)).toEqual(['Inherited', 'Leaked', 'Nested', 'Options']);
});
