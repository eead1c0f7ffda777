// npm run size: what each main import adds to a browser bundle.
import { mkdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { bundlers, using } from './support/bundlers.js';
import { formatTable } from './support/table.js';

const IMPORTS = [
  ['bind', ''],
  ['match', ''],
  ['matcher', ''],
  ['Scope', ''],
  ['CommandMap', ''],
  ['Signal', ''],
  ['EventDispatcher', ''],
  ['CommandHistory', ''],
  ['CallbackManager', ''],
  ['EventEmitter', '/emitter'],
  ['EventEmitter', '/eventemitter3'],
  ['EventEmitter, dispatcherOf', '/emitter'],
  ['watchSubscriptions', '/debug'],
  ['traceCallbacks', '/debug'],
  ['Scheduler', '/time'],
  ['Stage', '/scene'],
  ['wire', '/tsyringe'],
  ['connect, port', '/remote'],
  ['connectNats, serveNats', '/nats'],
];

// Inside the package, where its own name can be imported.
const folder = fileURLToPath(new URL('../.tmp', import.meta.url));
mkdirSync(folder, { recursive: true });

async function sizeOf(contents, extension) {
  const sizes = {};
  for (const [name, bundle] of Object.entries(bundlers)) {
    const text = await bundle(contents, folder, extension);
    sizes['esbuild, before gzip'] ??= text.length / 1000;
    sizes[name] = gzipSync(text).length / 1000;
  }
  return sizes;
}

const rows = {};
for (const [names, entry] of IMPORTS) {
  const contents = using(names, `callwire${entry}`);
  rows[`\`${names}\` from \`callwire${entry}\``] = await sizeOf(contents);
}
const alone = rows['`Signal` from `callwire`'];
for (const entry of ['callwire/precompiled', 'callwire/compile']) {
  const both = await sizeOf(`import '${entry}'; ${using('Signal', 'callwire')}`);
  const added = Object.keys(both).map((column) => [column, both[column] - alone[column]]);
  rows[`\`${entry}\`, beside Signal`] = Object.fromEntries(added);
}
rows["`require('callwire')`"] = await sizeOf(`console.log(require('callwire'));`, 'cjs');
console.log(formatTable({}, rows).replace('Workload', 'Import  '));
