// Each `ts` block of the docs is a whole program. It must compile against the packed package, and
// print what its `// →` comments say. One marked `ts dom` is given a document first, one marked
// `ts vitest` is a set-up file, one marked `ts nats` is run by test/extensions/nats/, one marked `ts server` by
// test/core/lifetime/servers.slow.test.ts, and one marked `ts browser`
// or `ts module` is only compiled here.
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { beforeAll, expect, it } from 'vitest';
import { blocks, marked, pages, promisedBy } from '../harness/docs';
import { consumerProject, node, root, tsc } from '../harness/project';

const project = consumerProject(
  '@types/node',
  'zod',
  '@nats-io/transport-node',
  '@nats-io/jetstream',
  '@opentelemetry/api',
  'devalue',
  'fastify',
  'ws',
  '@types/ws',
  'tsyringe',
  'reflect-metadata',
  ...'@angular/compiler @angular/core @nestjs/common @nestjs/core'.split(' '),
  ...'es-toolkit tinykeys pixi.js three @types/three'.split(' '),
  ...'react react-dom @types/react @types/react-dom vue svelte rxjs vitest happy-dom'.split(' '),
);

// Only `dispose` works detached, so the linter must object to the last line alone.
const DETACHED = `import { Scope, Signal } from 'callwire';
  import { Scheduler } from 'callwire/time';
  export const fine = [new Signal().on(() => 0).dispose, new Scope().dispose, new Scheduler().after(1, () => 0).dispose];
  export const broken = new Scope().pause;`;

// The examples are compiled with the blocks, since the type checker of CI reads src/ alone.
beforeAll(() => {
  cpSync(join(root, 'examples'), join(project.path, 'examples'), { recursive: true });
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    target: 'es2022',
    skipLibCheck: true,
    declaration: true,
    experimentalDecorators: true,
  };
  project.write({ 'tsconfig.json': { compilerOptions }, 'detached.ts': DETACHED });
  project.write(Object.fromEntries(blocks.map(({ file, code }) => [`${file}.ts`, code])));
  project.run(tsc);
});

it("passes typescript-eslint's strictTypeChecked", async () => {
  const rules = {
    // Two matters of style, in which the examples keep the shorter form.
    '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
    '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
  };
  const parserOptions = { project: true, tsconfigRootDir: project.path };
  const eslint = new ESLint({
    cwd: project.path,
    overrideConfigFile: true,
    baseConfig: [
      ...typescript.configs.strictTypeChecked,
      { languageOptions: { parserOptions }, rules },
    ],
  });
  const results = await eslint.lintFiles([
    ...blocks.map(({ file }) => `${file}.ts`),
    'detached.ts',
  ]);
  const complaints = results.flatMap(({ filePath, messages }) =>
    messages.map(({ line, ruleId }) => `${basename(filePath)}:${line} ${ruleId}`),
  );
  expect(complaints).toEqual(['detached.ts:4 @typescript-eslint/unbound-method']);
});

const DOM = `import { Window } from 'happy-dom';
  const window = new Window();
  const { document, navigator, Element, SVGElement, KeyboardEvent } = window;
  const globals = { window, document, navigator, Element, SVGElement, KeyboardEvent, IS_REACT_ACT_ENVIRONMENT: true };
  for (const [name, value] of Object.entries(globals)) Object.defineProperty(globalThis, name, { value });`;

it.each(marked('', 'dom'))('$file prints what it says', ({ file, mark, code }) => {
  project.write({ 'dom.js': DOM });
  expect(project.run(...(mark ? ['--import', './dom.js'] : []), `${file}.js`)).toBe(
    promisedBy(code),
  );
});

it.each(marked('vitest'))('$file fails the test that leaks, and no other', ({ file }) => {
  project.write({
    'vitest.config.js': `export default { test: { setupFiles: './${file}.js', globals: true } };`,
    'leak.test.js': `import { Signal } from 'callwire';
      const signal = new Signal();
      it('leaks', () => void signal.on(() => {}));
      it('tidies up', () => signal.on(() => {}).dispose());`,
  });
  const vitest = join(root, 'node_modules/vitest/vitest.mjs');
  const { stdout } = node([vitest, 'run', '--reporter=json'], { cwd: project.path });
  expect(JSON.parse(stdout).testResults[0].assertionResults).toMatchObject([
    {
      status: 'failed',
      failureMessages: [expect.stringMatching(/1 × listener at .*leak.test.js:3/)],
    },
    { status: 'passed' },
  ]);
});

const anchorsOf = (text) =>
  Array.from(text.matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

it.each(pages)(
  '$page links only to files and headings that the package holds',
  ({ page, text }) => {
    const installed = join(project.path, 'node_modules/callwire', page);
    const broken = Array.from(text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)).filter(
      ([, link, anchor]) => {
        const file = link ? join(dirname(installed), link) : installed;
        return (
          !existsSync(file) || (anchor && !anchorsOf(readFileSync(file, 'utf8')).includes(anchor))
        );
      },
    );
    expect(broken.map(([link]) => link)).toEqual([]);
  },
);

it("lets Angular's JIT compiler inject a subclass with no constructor too", () => {
  const { file } = blocks.find(({ code }) => code.includes('@angular/core'));
  const compiled = readFileSync(join(project.path, `${file}.js`), 'utf8');
  const bare = compiled.replace(/constructor\(\) \{\s*super\(\);\s*\}/, '');
  project.write({ 'bare.js': bare });
  expect([bare === compiled, project.run('bare.js')]).toEqual([false, "[ 'tea' ] 0"]);
});

it.each([
  ['UndoButton', '<button disabled="">Undo</button>'],
  ['Palette', '<button disabled="">Undo</button>'],
])('renders the recipe for %s on a server, which has no DOM', (component, html) => {
  const { file } = blocks.find(({ code }) => code.includes(`function ${component}(`));
  const [recipe] = readFileSync(join(project.path, `${file}.js`), 'utf8').split('const root =');
  project.write({
    'server.js': `${recipe}
      import { renderToString } from 'react-dom/server';
      console.log(renderToString(createElement(${component})));`,
  });
  expect(project.run('server.js')).toBe(html);
});
