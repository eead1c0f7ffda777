// Runs the packed package as a React Native app would: bundled by Metro, after React Native's preset, on Hermes.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'node:util';
import ts from 'typescript';
import { beforeAll, describe, expect, it } from 'vitest';
import { marked, promisedBy } from '../harness/docs';
import { consumerProject, root } from '../harness/project';

const hermes = join(root, 'test/hosts/runtimes/node_modules/hermes-engine-cli/linux64-bin/hermes');
const extras = join(root, 'extras/node_modules');

const importsOf = (code) =>
  Array.from(code.matchAll(/^import [^;]*'([^']*)';/gm), ([, from]) => from);
const examples = marked('').filter(({ code }) =>
  importsOf(code).every((from) => from === 'callwire'),
);

const BUILD = `const Metro = require(${JSON.stringify(join(extras, 'metro'))});
  Metro.loadConfig({ cwd: __dirname }, {
    watchFolders: [${JSON.stringify(extras)}],
    resolver: { unstable_conditionNames: ['react-native'], nodeModulesPaths: [${JSON.stringify(extras)}], useWatchman: false },
    cacheStores: [],
    maxWorkers: 1,
    reporter: { update() {} },
  }).then((config) => Metro.runBuild(config, { entry: 'main.js', out: 'app.js', platform: 'android', minify: false }));`;

/** Metro has no top-level await, so an example becomes the body of a function. */
function asFunction(code) {
  const compilerOptions = { target: 'es2022', module: 'esnext' };
  const [, imports, body] = /^((?:import [^;]*;\n)*)([^]*)/.exec(
    ts.transpile(code, compilerOptions),
  );
  return `${imports}export default async () => {\n${body.replace(/^export (\{\};)?/gm, '')}\n};`;
}

// The package has the engine for no other machine.
describe.runIf(`${process.platform} ${process.arch}` === 'linux x64')('on Hermes', () => {
  const project = consumerProject();

  beforeAll(() => {
    cpSync(join(root, 'test/hosts/hermes'), project.path, { recursive: true });
    const preset = [join(extras, '@react-native/babel-preset'), { enableBabelRuntime: false }];
    project.write({
      ...Object.fromEntries(examples.map(({ file, code }) => [`${file}.js`, asFunction(code)])),
      'babel.config.json': { presets: [preset] },
      'build.cjs': BUILD,
      'main.js': `require('./globals');
        const examples = { ${examples.map(({ file }) => `'${file}': () => require('./${file}').default()`)} };
        const run = examples[PROGRAM] ?? (async () => console.log(await require('./cases').cases[PROGRAM]()));
        run().catch((error) => console.log(error.stack));`,
    });
    project.run('build.cjs');
  }, 300_000);

  /** The arguments of each `console.log`. */
  function logged(program) {
    const app = readFileSync(join(project.path, 'app.js'), 'utf8');
    project.write({ 'run.js': `var PROGRAM = ${JSON.stringify(program)};\n${app}` });
    const { status, stdout, stderr } = spawnSync(hermes, ['-w', '-O0', 'run.js'], {
      cwd: project.path,
      encoding: 'utf8',
      timeout: 60_000,
    });
    expect(status, stderr).toBe(0);
    const revive = (_, value) => (value === '<undefined>' ? undefined : value);
    return stdout
      .split('\n')
      .filter(Boolean)
      .map((line) => Array.from(JSON.parse(line, revive)));
  }

  it('has examples to run', () => expect(examples.length).toBeGreaterThan(20));

  it.each(examples)('$file prints what it says', ({ file, code }) => {
    expect(
      logged(file)
        .map((values) => format(...values))
        .join('\n'),
    ).toBe(promisedBy(code));
  });

  it.each([
    ['one core', [true, true, true]],
    ['a stream', [['a', 'b'], 0]],
    ['a promise of STOP', [2, [1, 'STOP']]],
    ['the same, with a polyfill that loads late', [2, [1]]],
    ['aborts', [Array(4).fill('AbortError'), 'AbortError']],
    ['the signal of a check that times out', 'TimeoutError'],
    ['a function with no name', 'the listener with no name.'],
    ['frozen subscriptions', [[false, false, false], 0]],
    ['an async command', ['TypeError', true, false]],
  ])('%s', (name, outcome) => {
    expect(logged(name)).toEqual([[outcome]]);
  });
});
