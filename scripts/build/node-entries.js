import { mkdirSync, writeFileSync } from 'node:fs';

/**
 * Under the `node` condition an entry is the portable one plus `callwire/compile`. Node's `import`
 * and `require` both lead to the CommonJS build, so a program that mixes them holds one core.
 * Bundlers take the `.js` file, through the `module` condition, and can tree-shake it.
 */
export function writeNodeEntries(names) {
  mkdirSync('dist/node', { recursive: true });
  for (const name of names) {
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
