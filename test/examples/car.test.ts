import { expect, it } from 'vitest';
import { node } from '../harness/project';

it('gives two models different checks, and starts only the sound one', () => {
  const { stdout } = node([
    'node_modules/tsx/dist/cli.mjs',
    '--tsconfig',
    'examples/car/tsconfig.json',
    'examples/car/main.ts',
  ]);
  expect(stdout.replace(/ +\d+ ms/g, '').replace(/ +/g, ' ')).toBe(`
Petrol
passed tyres
failed oil only 1.5 l
passed water 20 °C
passed tyre balance
FAILED: 3 of 4 passed in

Electric
passed tyres
failed tyre balance pressures differ (not critical)
OK: 1 of 2 passed in
Ready to drive.
Switched off.
`);
});
