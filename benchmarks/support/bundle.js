import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { makerSource } from './listener-source.js';

// Enough for the largest workload, which is the teardown.
const LISTENERS = 4100;

const ENTRY = `
  import { meterFor } from './support/measure.js';
  import async from './suites/async.js';
  import { dispatch, strict } from './suites/dispatch.js';
  import hostile from './suites/hostile.js';
  import matching from './suites/matching.js';
  import { small } from './suites/small.js';
  const suites = { async, dispatch, hostile, matching, small, strict };
  let meter;
  // It is called with a cell first, and then with the methods of that cell's meter.
  async function call(method, [suite, row, subject] = []) {
    if (method !== 'setUp') return meter[method]();
    if (!suites[suite]) throw new Error('This host runs only these suites: ' + Object.keys(suites));
    meter = meterFor(await suites[suite].rows[row][subject]());
  }`;

const asAnAppWould = {
  name: 'as an app would',
  setup(bundler) {
    bundler.onResolve({ filter: /dist\/\w+\.cjs$/ }, ({ path, resolveDir, kind }) =>
      bundler.resolve(path.replace(/cjs$/, 'js'), { resolveDir, kind }),
    );
    bundler.onLoad({ filter: /listener-source\.js$/ }, () => {
      const makers = Array.from({ length: LISTENERS }, (_, id) => makerSource(id));
      return { contents: `const makers = [${makers}]; export const makerOf = (id) => makers[id];` };
    });
  },
};

/** The suites that need no Node, as minified modules, by file name. `ending` joins `stdin.js` to its host. */
export async function bundleSuites(ending) {
  const { outputFiles } = await build({
    stdin: { contents: ENTRY + ending, resolveDir: fileURLToPath(new URL('..', import.meta.url)) },
    plugins: [asAnAppWould],
    bundle: true,
    minify: true,
    splitting: true,
    format: 'esm',
    outdir: 'unwritten',
    write: false,
    external: ['node:*', 'bun:*', 'esbuild'],
    logOverride: { 'direct-eval': 'silent' },
  });
  return Object.fromEntries(outputFiles.map(({ path, text }) => [basename(path), text]));
}
