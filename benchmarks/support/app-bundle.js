import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';

const REQUIRE = `const require = (await import('node:module')).createRequire(import.meta.url);`;

/** Imports a module of this folder's from a minified bundle for Node. */
export async function importBundled(contents, options) {
  const folder = mkdtempSync(join(tmpdir(), 'callwire-'));
  const outfile = join(folder, 'app.mjs');
  const stdin = { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) };
  const settings = { platform: 'node', format: 'esm', bundle: true, minify: true };
  buildSync({ stdin, outfile, banner: { js: REQUIRE }, ...settings, ...options });
  return import(pathToFileURL(outfile).href).finally(() => rmSync(folder, { recursive: true }));
}
