// Three bundlers behind one call. Each takes a module's text and the folder that its imports are
// resolved from, and gives the minified ES module that a browser would load.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { rspack } from '@rspack/core';
import { buildSync } from 'esbuild';
import webpack from 'webpack';

const EXTERNAL = ['tsyringe'];

async function byWebpackApi(compile, contents, folder, extension = 'js') {
  const path = mkdtempSync(join(folder, 'bundle-'));
  const entry = join(path, `entry.${extension}`);
  try {
    writeFileSync(entry, contents);
    const stats = await promisify(compile)({
      mode: 'production',
      entry,
      externals: EXTERNAL,
      experiments: { outputModule: true },
      output: { path, filename: 'out.js', module: true },
    });
    if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
    return readFileSync(join(path, 'out.js'), 'utf8');
  } finally {
    rmSync(path, { recursive: true });
  }
}

export const bundlers = {
  async esbuild(contents, resolveDir) {
    const options = { bundle: true, minify: true, format: 'esm', write: false, external: EXTERNAL };
    return buildSync({ ...options, stdin: { contents, resolveDir } }).outputFiles[0].text;
  },
  webpack: (...args) => byWebpackApi(webpack, ...args),
  Rspack: (...args) => byWebpackApi(rspack, ...args),
};

/** A program that uses these imports, and nothing else. */
export const using = (names, entry) =>
  `import { ${names} } from '${entry}'; console.log(${names});`;
