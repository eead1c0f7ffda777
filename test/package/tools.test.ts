import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { SourceMap } from 'node:module';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { consumerProject } from '../harness/project';

const project = consumerProject();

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
