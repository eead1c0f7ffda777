import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';

/** Imports EventDispatcher from a minified bundle for Node. */
export async function importBundled() {
  const folder = mkdtempSync(join(tmpdir(), 'callwire-'));
  const outfile = join(folder, 'app.mjs');
  const stdin = {
    contents: `export { EventDispatcher } from 'callwire';`,
    resolveDir: fileURLToPath(new URL('.', import.meta.url)),
  };
  buildSync({ stdin, outfile, platform: 'node', format: 'esm', bundle: true, minify: true });
  return import(pathToFileURL(outfile).href).finally(() => rmSync(folder, { recursive: true }));
}
