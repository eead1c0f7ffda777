import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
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
    project.write({
      'app.cjs': project.bundle(program, { platform: 'node', format: 'cjs', alias }),
    });
    expect(project.run('app.cjs').split('\n')).toEqual([...PRINTED[name], whose]);
  }
});
