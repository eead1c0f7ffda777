import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { defineConfig } from 'tsdown';

const entry = {
  index: 'src/index.ts',
  tsyringe: 'src/tsyringe/index.ts',
  time: 'src/time/index.ts',
  scene: 'src/scene/index.ts',
  debug: 'src/debug/index.ts',
  remote: 'src/remote/index.ts',
  nats: 'src/nats/index.ts',
  compile: 'src/compile.ts',
};

const CORE = /src[\\/](dispatch|events|lifetime)[\\/]/;
const NOT_CORE = /(compiler|promotion|\.d)\.c?ts$/;

/**
 * Under the `node` condition an entry is the portable one plus `callwire/compile`. Node's `import`
 * and `require` both lead to the CommonJS build, so a program that mixes them holds one core.
 * Bundlers take the `.js` file, through the `module` condition, and can tree-shake it.
 */
function writeNodeEntries(): void {
  mkdirSync('dist/node', { recursive: true });
  for (const name of Object.keys(entry)) {
    const files = {
      js: `import '../compile.js';\nexport * from '../${name}.js';\n`,
      mjs: `import '../compile.cjs';\nexport * from '../${name}.cjs';\n`,
      cjs: `require('../compile.cjs');\nmodule.exports = require('../${name}.cjs');\n`,
      'd.mts': `export * from '../${name}.cjs';\n`,
      'd.cts': `export * from '../${name}.cjs';\n`,
    };
    for (const [extension, text] of Object.entries(files)) {
      writeFileSync(`dist/node/${name}.${extension}`, text);
    }
  }
}

/**
 * A type with #private members is nominal, so the type that Vue maps it to inside reactive state
 * would not be accepted back. Its line stays, empty, so that the source map stays true.
 */
function makeTypesStructural(): void {
  for (const name of readdirSync('dist').filter((name) => /\.d\.c?ts$/.test(name))) {
    writeFileSync(`dist/${name}`, readFileSync(`dist/${name}`, 'utf8').replaceAll('#private;', ''));
  }
}

export default defineConfig({
  entry,
  format: ['esm', 'cjs'],
  target: 'es2022',
  platform: 'neutral',
  sourcemap: true,
  dts: { sourcemap: true },
  checks: { pluginTimings: false },
  outputOptions: {
    // The maps lead to src/, which the package holds.
    sourcemapExcludeSources: true,
    // Jest's automatic mocks read a module's getters only if it says that it was an ES module.
    esModule: true,
    // Calls between CommonJS chunks go through getters, so all that an emit runs shares one chunk.
    codeSplitting: {
      groups: [{ name: 'core', test: (id) => CORE.test(id) && !NOT_CORE.test(id) }],
    },
  },
  onSuccess() {
    makeTypesStructural();
    writeNodeEntries();
  },
});
