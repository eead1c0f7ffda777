// Two corrections to the CommonJS that tsup writes. Neither moves any code to another line or
// column, so the source maps stay true.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';

export function correctCommonJs() {
  for (const name of readdirSync('dist').filter((name) => name.endsWith('.cjs'))) {
    const written = readFileSync(`dist/${name}`, 'utf8');
    writeFileSync(`dist/${name}`, markAsModule(restoreClassNames(written)));
  }
}

/** esbuild calls a bundled class that mentions itself `_Name`, which would show in stacks and in `name`. */
function restoreClassNames(code) {
  const names = [...code.matchAll(/^var (\w+) = class _\1\b/gm)].map(([, name]) => name);
  return code.replace(/\b_(\w+)/g, (word, name) => (names.includes(name) ? ` ${name}` : word));
}

/** Jest's automatic mocks read a module's getters only if it says that it was an ES module. */
function markAsModule(code) {
  // Node would see through `defineProperty`, and offer the mark as an export to `import`.
  const mark = 'Object.defineProperties(exports, { __esModule: { value: true } });';
  return code.replace(/^'use strict';$/m, `$& ${mark}`);
}
