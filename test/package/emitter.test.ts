import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { consumerProject, root } from '../harness/project';

const PRINTED = {
  chokidar: ['add a.txt true', 'unlink a.txt true', '0'],
  commander: ['verbose true', 'a.txt 2', '1.2.3', 'commander.version'],
  'p-queue': ['first context', 'completed 1', 'error why', 'idle undefined', 'idle undefined', '0'],
  ws: ['echo hello', '1000'],
  xml2js: ['{"a":{"b":["1"]}}', 'Unexpected close tag'],
};

const project = consumerProject(...Object.keys(PRINTED));
cpSync(join(root, 'test/package/aliased'), join(project.path, 'aliased'), { recursive: true });

function bundle(contents, options = {}) {
  const stdin = { contents, resolveDir: project.path };
  const settings = { stdin, absWorkingDir: project.path, bundle: true, write: false };
  return buildSync({ ...settings, format: 'esm', ...options }).outputFiles[0].text;
}

describe.each(['callwire/emitter', 'callwire/eventemitter3'])('%s', (entry) => {
  it('takes at most 4,500 bytes alone, and leaves the rest to dispatcherOf', () => {
    const alone = bundle(`export { EventEmitter } from '${entry}'`, { minify: true });
    expect(gzipSync(alone).length).toBeLessThanOrEqual(4500);
    expect(alone).not.toMatch(/onAny|disposeAsync|pause/);
    expect(bundle(`export * from '${entry}'`)).toMatch(/onAny/);
  });

  const BOTH_WAYS = `
    import Default, { dispatcherOf, EventEmitter } from '${entry}';
    import { EventDispatcher } from 'callwire';
    const required = require('${entry}');
    const classes = [Default, EventEmitter, Default.EventEmitter, required, required.EventEmitter];
    const emitter = new required();
    emitter.on('a', (last) => last && console.log(/emit\\d/.test(new Error().stack) ? 'compiled' : 'loop'));
    for (let i = 0; i <= 10000; i++) emitter.emit('a', i === 10000);
    console.log(new Set(classes).size, Default.name, required.dispatcherOf === dispatcherOf);
    console.log(dispatcherOf(emitter) instanceof EventDispatcher);`;

  it.each([
    [
      'Node',
      'compiled',
      () =>
        `import { createRequire } from 'node:module'; const require = createRequire(import.meta.url); ${BOTH_WAYS}`,
    ],
    ['a bundle for Node', 'compiled', () => bundle(BOTH_WAYS, { platform: 'node' })],
    ['a bundle for browsers', 'loop', () => bundle(BOTH_WAYS, { minify: true })],
  ])('gives the one class to import and to require, in %s', (_, tier, source) => {
    project.write({ 'both.mjs': source() });
    expect(project.run('both.mjs')).toBe(`${tier}\n1 EventEmitter true\ntrue`);
  });
});

it.each(Object.keys(PRINTED))('runs %s under an alias as the original does', (name) => {
  const program = `
    import { dispatcherOf } from 'callwire/emitter';
    import { run } from './aliased/${name}.js';
    Promise.resolve(run((...parts) => console.log(parts.map(String).join(' ')))).then((emitter) => {
      try { dispatcherOf(emitter); console.log('ours'); } catch { console.log('the original'); }
    });`;
  const aliases = {
    'the original': {},
    ours: {
      events: 'callwire/emitter',
      'node:events': 'callwire/emitter',
      eventemitter3: 'callwire/eventemitter3',
    },
  };
  for (const [whose, alias] of Object.entries(aliases)) {
    project.write({ 'app.cjs': bundle(program, { platform: 'node', format: 'cjs', alias }) });
    expect(project.run('app.cjs').split('\n')).toEqual([...PRINTED[name], whose]);
  }
});
