// Corrections to what tsup has written. None moves any code to another line or column, so the
// source maps stay true.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';

const CORRECTIONS = [restoreClassNames, restoreConstants, markAsModule, nameMapOnce];

export function finishChunks() {
  for (const name of readdirSync('dist').filter((name) => /\.c?js$/.test(name))) {
    const written = readFileSync(`dist/${name}`, 'utf8');
    const corrected = CORRECTIONS.reduce((code, correct) => correct(code), written);
    writeFileSync(`dist/${name}`, corrected);
  }
}

/** esbuild calls a class that mentions itself `_Name`, which would show in stacks and in `name`. */
function restoreClassNames(code) {
  const names = [...code.matchAll(/^var (\w+) = class _\1\b/gm)].map(([, name]) => name);
  return code.replace(/\b_(\w+)/g, (word, name) => (names.includes(name) ? ` ${name}` : word));
}

/**
 * esbuild turns top-level classes and constants into `var`, which V8 reads anew at each use. It
 * builds a `let` that is never assigned into optimised code, as it does a `const`.
 */
function restoreConstants(code) {
  return code.replace(/^var /gm, 'let ');
}

/** Jest's automatic mocks read a module's getters only if it says that it was an ES module. */
function markAsModule(code) {
  // Node would see through `defineProperty`, and offer the mark as an export to `import`.
  const mark = 'Object.defineProperties(exports, { __esModule: { value: true } });';
  return code.replace(/^'use strict';$/m, `$& ${mark}`);
}

/** With `treeshake`, tsup names each source map twice. */
function nameMapOnce(code) {
  return code.replace(/^(\/\/# sourceMappingURL=.*)\n\1$/m, '$1\n');
}
