// Every place that lists the entries, against the one table.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { CLASS_ENTRIES, ENTRIES, SOURCES, specifierOf } from '../../scripts/build/entries';
import { root } from '../harness/project';

const read = (file) => readFileSync(join(root, file), 'utf8');
const manifest = JSON.parse(read('package.json'));
const names = Object.keys(ENTRIES);
const subpaths = names.filter((name) => name !== 'index');

it('gives each entry every condition in package.json, and has no other', () => {
  const forBundlers = (folder, name) =>
    CLASS_ENTRIES.includes(name)
      ? { require: `${folder}/${name}.bundler.cjs`, default: `${folder}/${name}.js` }
      : `${folder}/${name}.js`;
  const conditionsOf = (name) => ({
    node: {
      module: forBundlers('./dist/node', name),
      import: `./dist/node/${name}.mjs`,
      require: `./dist/node/${name}.cjs`,
    },
    module: forBundlers('./dist', name),
    'react-native': `./dist/${name}.cjs`,
    import: `./dist/${name}.js`,
    require: `./dist/${name}.cjs`,
  });
  // As text, since the order of conditions counts.
  expect(JSON.stringify(manifest.exports['.'])).toBe(JSON.stringify(conditionsOf('index')));
  expect(manifest.exports).toEqual({
    '.': conditionsOf('index'),
    ...Object.fromEntries(subpaths.map((name) => [`./${name}`, conditionsOf(name)])),
    './package.json': './package.json',
  });
  expect(manifest.typesVersions['*']).toEqual(
    Object.fromEntries(subpaths.map((name) => [name, [`./dist/${name}.d.cts`]])),
  );
});

it('has an entry for each extension, and an API report and a published size for each entry', () => {
  // The folder `links` is what two of them share.
  const extensions = readdirSync(join(root, 'src/extensions')).filter((name) => name !== 'links');
  expect(names).toEqual(expect.arrayContaining(extensions));
  expect(readdirSync(join(root, 'api'))).toEqual(names.map((name) => `${name}.api.md`).sort());
  const sizes = read('docs/benchmarks.md');
  expect(names.filter((name) => !sizes.includes(`\`${specifierOf(name)}\``))).toEqual([]);
});

/** The name of each exported class or function, and of all the members that a subclass would inherit. */
function namesIn(exports) {
  const inherited = (prototype) =>
    prototype
      ? [...Object.getOwnPropertyNames(prototype), ...inherited(Object.getPrototypeOf(prototype))]
      : [];
  return Object.entries(exports)
    .filter(([key, value]) => typeof value === 'function' && key !== 'default')
    .map(([key, value]) => `${key}: ${value.name} ${inherited(value.prototype)}`)
    .sort();
}

it.each(names)(
  'gives the classes of %s the names and members that the source does',
  async (name) => {
    const inSource = namesIn(await import(join(root, SOURCES[name])));
    expect(namesIn(createRequire(root)(join(root, `dist/${name}.cjs`)))).toEqual(inSource);
    expect(namesIn(await import(join(root, `dist/${name}.js`)))).toEqual(inSource);
  },
);
