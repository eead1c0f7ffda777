import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { minify } from 'terser';
import { build } from 'vite';
import { expect, it } from 'vitest';
import { consumerProject } from '../harness/project';

const project = consumerProject();

// In the loop, all 36 listeners would be called from one place.
const COUNT_SITES = `
  const sites = new Set();
  for (const signal of [new Signal(), new Signal(), new Signal()]) {
    for (let i = 0; i < 12; i++) signal.on((last) => void (last && sites.add(new Error().stack.split('\\n')[2])));
    for (let i = 0; i <= 20000; i++) signal.emit(i === 20000);
  }
  console.log(sites.size);`;

project.write({
  'app.js': `import 'callwire/precompiled'; import { Signal } from 'callwire'; ${COUNT_SITES}`,
  'app.cjs': `require('callwire/precompiled'); const { Signal } = require('callwire'); ${COUNT_SITES}`,
});

const app = join(project.path, 'app.js');
const bundle = (minify) =>
  buildSync({ entryPoints: [app], bundle: true, minify, format: 'esm', write: false })
    .outputFiles[0].text;

const minifiers = {
  esbuild: () => bundle(true),
  terser: async () => (await minify(bundle(false), { module: true, compress: { passes: 2 } })).code,
  async Vite() {
    const options = { write: false, modulePreload: false, rolldownOptions: { input: app } };
    const { output } = await build({ root: project.path, logLevel: 'error', build: options });
    return output[0].code;
  },
};

const runWithoutEval = (file) => project.run('--disallow-code-generation-from-strings', file);

it.each(Object.keys(minifiers))('keeps its copies apart through %s, with no eval', async (name) => {
  const code = await minifiers[name]();
  project.write({ 'bundle.js': code });
  expect(code).not.toMatch(/\b(eval|Function)\b/);
  expect(runWithoutEval('bundle.js')).toBe('36');
});

it.each(['app.js', 'app.cjs'])('serves %s in a Node that forbids eval', (file) => {
  expect(runWithoutEval(file)).toBe('36');
});
