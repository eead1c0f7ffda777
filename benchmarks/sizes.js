// npm run size: what each main import adds to a browser bundle.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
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
  ['Scheduler', '/time'],
  ['Stage', '/scene'],
  ['wire', '/tsyringe'],
  ['connect, port', '/remote'],
  ['connectNats, serveNats', '/nats'],
];

function sizeOf(contents) {
  const stdin = { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) };
  const options = { stdin, bundle: true, minify: true, format: 'esm', write: false };
  const [{ text }] = buildSync({ ...options, external: ['tsyringe'] }).outputFiles;
  return { 'kB minified': text.length / 1000, 'kB gzipped': gzipSync(text).length / 1000 };
}

const SIGNAL = `export { Signal } from 'callwire';`;

/** What an import adds to a bundle that has Signal. */
function addedBy(entry) {
  const [alone, both] = [sizeOf(SIGNAL), sizeOf(`import '${entry}'; ${SIGNAL}`)];
  return Object.fromEntries(Object.keys(both).map((unit) => [unit, both[unit] - alone[unit]]));
}

const rows = Object.fromEntries([
  ...IMPORTS.map(([names, entry]) => [
    `\`${names}\` from \`callwire${entry}\``,
    sizeOf(`export { ${names} } from 'callwire${entry}';`),
  ]),
  ...['callwire/precompiled', 'callwire/compile'].map((entry) => [
    `\`${entry}\`, beside Signal`,
    addedBy(entry),
  ]),
  ["`require('callwire')`", sizeOf(`export const { Signal } = require('callwire');`)],
]);
console.log(formatTable({}, rows).replace('Workload', 'Import  '));
