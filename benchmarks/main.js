// npm run bench -- [suite ...] [--rounds 3] [--row pattern] [--subject pattern]
//                  [--runtime executable|chromium|jsc] [--chart file]
import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { suites } from './suites/index.js';
import { drawChart } from './support/chart.js';
import { processRuntime } from './support/processes.js';
import { formatTable } from './support/table.js';
import { measureRow } from './support/turns.js';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: 'string', default: '3' },
    row: { type: 'string', default: '' },
    subject: { type: 'string', default: '' },
    runtime: { type: 'string', default: process.execPath },
    chart: { type: 'string' },
  },
});
const chosen = positionals.length > 0 ? positionals : Object.keys(suites);
const unknown = chosen.find((name) => !Object.hasOwn(suites, name));
if (unknown) {
  console.error(`Unknown suite "${unknown}". There are: ${Object.keys(suites).join(', ')}.`);
  process.exit(1);
}

async function openRuntime(name) {
  if (name === 'chromium') return (await import('./support/chromium.js')).chromiumRuntime();
  if (name.endsWith('workerd')) return (await import('./support/workerd.js')).workerdRuntime(name);
  if (name.endsWith('jsc')) return (await import('./support/webkit.js')).webkitRuntime(name);
  return processRuntime(name);
}
const runtime = await openRuntime(options.runtime);

console.log(`${runtime.version} on ${cpus()[0].model}, median of ${options.rounds} processes`);
const results = {};
for (const suite of chosen) {
  results[suite] = {};
  for (const [row, setups] of Object.entries(suites[suite].rows)) {
    if (!new RegExp(options.row).test(row)) continue;
    const subjects = Object.keys(setups).filter(
      (subject) => subject !== runtime.lacks && new RegExp(options.subject).test(subject),
    );
    const open = (subject) => runtime.open(suite, row, subject);
    results[suite][row] = await measureRow(open, subjects, Number(options.rounds));
  }
  console.log(`\n${suite}: ${suites[suite].unit}\n\n${formatTable(suites[suite], results[suite])}`);
}
await runtime.close?.();
if (options.chart)
  writeFileSync(options.chart, drawChart(suites[chosen[0]], results[chosen[0]], runtime.version));
