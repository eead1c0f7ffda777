// The small files that the conditions of package.json lead to.
//
// Under the `node` condition an entry is the portable one plus `callwire/compile`. Node's `import` and
// `require` both lead to the CommonJS build, and a bundler's both lead to the ES modules, so a program
// that mixes them holds one core. Metro has no `module` condition, so `react-native` leads both to
// CommonJS, which React Native's Jest preset can load too.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { CLASS_ENTRIES, ENTRIES } from './entries.js';

const read = (file) => readFileSync(`dist/${file}`, 'utf8');

export function writeEntryFiles() {
  mkdirSync('dist/node', { recursive: true });
  for (const [name, path] of Object.entries(ENTRIES)) {
    const files = {
      ...plainFiles(name, path),
      ...(CLASS_ENTRIES.includes(name) && classFiles(name, path)),
    };
    for (const [file, text] of Object.entries(files)) writeFileSync(`dist/${file}`, `${text}\n`);
  }
}

function plainFiles(name, path) {
  return {
    ...(name !== path && { [`${name}.js`]: `export * from './${path}.js';` }),
    [`node/${name}.js`]: `import '../compile.js';\nexport * from '../${name}.js';`,
    [`node/${name}.mjs`]: `import '../compile.cjs';\nexport * from '../${name}.cjs';`,
    [`node/${name}.cjs`]: `require('../compile.cjs');\nmodule.exports = require('../${name}.cjs');`,
    [`node/${name}.d.mts`]: `export * from '../${name}.cjs';`,
    [`node/${name}.d.cts`]: `export * from '../${name}.cjs';`,
  };
}

/** `require('events')` and `require('eventemitter3')` give the class itself, and so must ours. */
function classFiles(name, path) {
  const asClass = (exports) =>
    `module.exports = Object.assign(${exports}.EventEmitter, { dispatcherOf: ${exports}.dispatcherOf });`;
  const withDefault = (from) => `export * from '${from}';\nexport { default } from '${from}';`;
  return {
    [`${name}.js`]: withDefault(`./${path}.js`),
    [`${name}.cjs`]: read(`${name}.cjs`).replace('//# source', `${asClass('exports')}\n$&`),
    [`${name}.bundler.cjs`]: `const entry = require('./${name}.js');\n${asClass('entry')}`,
    [`${name}.named.d.cts`]: read(`${name}.d.cts`),
    [`${name}.d.cts`]: classDeclarations(name, read(`${name}.d.cts`)),
    [`node/${name}.bundler.cjs`]: `require('../compile.js');\nmodule.exports = require('../${name}.bundler.cjs');`,
    [`node/${name}.js`]: `import '../compile.js';\n${withDefault(`../${name}.js`)}`,
    [`node/${name}.mjs`]: [
      `import '../compile.cjs';`,
      `import EventEmitter from '../${name}.cjs';`,
      'export const { dispatcherOf } = EventEmitter;',
      'export { EventEmitter as default, EventEmitter };',
    ].join('\n'),
    [`node/${name}.d.mts`]: `export * from '../${name}.named.cjs';\nexport { EventEmitter as default } from '../${name}.named.cjs';`,
    [`node/${name}.d.cts`]: `import EventEmitter = require('../${name}.cjs');\nexport = EventEmitter;`,
  };
}

/** The class, with the exports of the entry as its members. */
function classDeclarations(name, declarations) {
  const members = [...declarations.matchAll(/^export \{(.*)\};$/gm)]
    .flatMap(([, list]) => list.split(','))
    .map((item) => item.trim().split(' ').at(-1))
    .filter((item) => item !== 'default');
  const [parameter, argument] =
    name === 'eventemitter3' ? [', Context = unknown', ', Context'] : ['', ''];
  return `import { ${members.join(', ')} } from './${name}.named.cjs';
declare const Base: EventEmitterClass;
declare class EmitterModule<Events extends EmitterEvents<Events> = AnyEvents${parameter}> extends Base<Events${argument}> {}
declare namespace EmitterModule {
  export { ${members.join(', ')} };
}
export = EmitterModule;`;
}
