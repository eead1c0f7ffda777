import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bundleSuites } from './bundle.js';
import { openCell } from './processes.js';

const SHELL = `
  await call('setUp', globalThis.arguments);
  for (let method; (method = readline()); ) print(await call(method));`;

/** Gives each cell a process of `jsc`, the shell of Safari's engine. It can load no package, so it gets a bundle. */
export async function webkitRuntime(executable) {
  const folder = mkdtempSync(join(tmpdir(), 'callwire-'));
  const modules = await bundleSuites(SHELL);
  for (const [file, text] of Object.entries(modules)) writeFileSync(join(folder, file), text);
  return {
    version: "WebKit's JavaScriptCore",
    lacks: 'node:events',
    open: (...cell) => openCell(cell, executable, ['-m', join(folder, 'stdin.js'), '--', ...cell]),
    close: () => rmSync(folder, { recursive: true }),
  };
}
