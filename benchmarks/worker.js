// Holds the meter of one cell of one table. Each line of input names a method of the meter, and is
// answered with a line that holds its result.
import { createInterface } from 'node:readline';
import { suites } from './suites/index.js';
import { meterFor } from './support/measure.js';

const [suite, row, subject] = process.argv.slice(2);
const meter = meterFor(await suites[suite].rows[row][subject]());
for await (const method of createInterface({ input: process.stdin })) {
  process.stdout.write(`${await meter[method]()}\n`);
}
process.exit();
