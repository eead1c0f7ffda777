import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { SourceMap } from 'node:module';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { consumerProject, node, root, tsc } from '../harness/project';

const project = consumerProject('vue', 'tsyringe', 'reflect-metadata');

it("keeps every class and function in Jest's automatic mocks", () => {
  project.write({
    'jest.config.json': { testMatch: ['**/mock.test.cjs'], transform: {} },
    'mock.test.cjs': `
      const entries = ['callwire', 'callwire/time', 'callwire/scene', 'callwire/tsyringe'];
      test.each(entries)('%s', (entry) => {
        jest.mock(entry);
        const functions = Object.entries(jest.requireActual(entry)).filter(([, value]) => typeof value === 'function');
        expect(functions.length).toBeGreaterThan(1);
        expect(functions.filter(([name]) => !jest.isMockFunction(require(entry)[name]))).toEqual([]);
      });
      test('methods', () => {
        const { EventDispatcher, Scope } = require('callwire');
        const [events, scope] = [new EventDispatcher(), new Scope()];
        events.emit('a', 1);
        scope.dispose();
        expect(events.emit).toHaveBeenCalledWith('a', 1);
        expect(scope.dispose).toHaveBeenCalled();
      });`,
  });
  const jest = join(root, 'node_modules/jest/bin/jest.js');
  const { stderr } = node([jest, '--no-cache', '--no-watchman'], { cwd: project.path });
  expect(stderr).toMatch(/Tests: +5 passed, 5 total/);
});

it('leads a stack to the line of the source', () => {
  project.write({
    'stack.mjs': `
      import { Signal } from 'callwire';
      try { new Signal().on(1); } catch (error) { console.log(error.stack); }`,
  });
  const stack = project.run('--enable-source-maps', 'stack.mjs');
  const [, file, line] = /\((.*callwire.src.core.dispatch.listener\.ts):(\d+)/.exec(stack);
  expect(readFileSync(file, 'utf8').split('\n')[line - 1]).toContain("checkFunction('listener'");
});

it.each(['NodeNext', 'Bundler'])('leads go-to-definition to the source, under %s', (resolution) => {
  const file = join(project.path, 'definition.ts');
  const text = `import { Signal } from 'callwire'; new Signal().emitParallel()`;
  project.write({ 'definition.ts': text });
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({
      module: ts.ModuleKind[resolution === 'Bundler' ? 'ESNext' : resolution],
      moduleResolution: ts.ModuleResolutionKind[resolution],
      types: [],
    }),
    getScriptFileNames: () => [file],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name) ?? ''),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  const [{ fileName, textSpan }] = service.getDefinitionAtPosition(file, text.length - 3);
  const { line, character } = service.toLineColumnOffset(fileName, textSpan.start);
  const map = new SourceMap(JSON.parse(readFileSync(`${fileName}.map`, 'utf8')));
  const { originalSource, originalLine } = map.findEntry(line, character);
  const source = readFileSync(join(dirname(fileName), originalSource), 'utf8');
  expect(originalSource).toBe('../src/events/signal.ts');
  expect(source.split('\n')[originalLine]).toContain('emitParallel(');
});

it("takes back the types that Vue's reactive state gives", () => {
  project.write({
    'reactive.mts': `
      import { reactive } from 'vue';
      import { CommandHistory, EventDispatcher, Scope, Signal } from 'callwire';
      import { SceneNode, Stage } from 'callwire/scene';
      const state = reactive({
        scope: new Scope(), hit: new Signal<[number]>(), history: new CommandHistory(),
        events: new EventDispatcher<{ a: [string] }>(), node: new SceneNode(),
      });
      state.hit.on((damage) => damage.toFixed(), { scope: state.scope });
      new Stage().addChild(state.node).listen(state.events, 'a', (text) => text.length);
      export const history: CommandHistory = state.history;`,
  });
  const options = '--noEmit --strict --skipLibCheck --module nodenext --target es2022';
  expect(project.run(tsc, ...options.split(' '), 'reactive.mts')).toBe('');
});
