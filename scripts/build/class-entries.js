// `require('events')` and `require('eventemitter3')` give the class itself, and so must the entries
// that stand in for them.
import { readFileSync, writeFileSync } from 'node:fs';

const asClass = (exports) =>
  `module.exports = Object.assign(${exports}.EventEmitter, { dispatcherOf: ${exports}.dispatcherOf });`;

export function exportClassesWhole(names) {
  for (const name of names) {
    const read = (extension) => readFileSync(`dist/${name}.${extension}`, 'utf8');
    const files = {
      [`${name}.cjs`]: read('cjs').replace('//# source', (map) => `${asClass('exports')}\n${map}`),
      // A bundler's `require` leads to the ES modules too, so that a bundle holds one core.
      [`${name}.bundler.cjs`]: `const entry = require('./${name}.js');\n${asClass('entry')}\n`,
      [`node/${name}.bundler.cjs`]: `require('../compile.js');\nmodule.exports = require('../${name}.bundler.cjs');\n`,
      [`node/${name}.js`]: `import '../compile.js';\nexport * from '../${name}.js';\nexport { default } from '../${name}.js';\n`,
      [`node/${name}.mjs`]: [
        `import '../compile.cjs';`,
        `import EventEmitter from '../${name}.cjs';`,
        'export const { dispatcherOf } = EventEmitter;',
        'export { EventEmitter as default, EventEmitter };\n',
      ].join('\n'),
      [`node/${name}.d.mts`]: `export * from '../${name}.named.cjs';\nexport { EventEmitter as default } from '../${name}.named.cjs';\n`,
      [`node/${name}.d.cts`]: `import EventEmitter = require('../${name}.cjs');\nexport = EventEmitter;\n`,
      [`${name}.named.d.cts`]: read('d.cts'),
      [`${name}.d.cts`]: classDeclarations(name, read('d.cts')),
    };
    for (const [path, text] of Object.entries(files)) writeFileSync(`dist/${path}`, text);
  }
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
export = EmitterModule;
`;
}
