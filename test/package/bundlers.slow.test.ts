import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { bundlers, using } from '../../benchmarks/support/bundlers';
import { consumerProject } from '../harness/project';

const project = consumerProject();

describe.each(['webpack', 'Rspack'])('%s', (bundler) => {
  it.each([
    ['match', ''],
    ['bind', ''],
    ['Scope', ''],
    ['CommandMap', ''],
    ['Signal', ''],
    ['EventDispatcher', ''],
    ['EventEmitter', '/emitter'],
    ['Scheduler', '/time'],
  ])('leaves out as much as esbuild does for %s, to within 15 in 100', async (name, entry) => {
    const contents = using(name, `callwire${entry}`);
    const sizeBy = async (each) => gzipSync(await bundlers[each](contents, project.path)).length;
    expect((await sizeBy(bundler)) / (await sizeBy('esbuild'))).toBeLessThan(1.15);
  });

  it('keeps the side effects that the package needs, and one core for import and require', async () => {
    project.write({
      'required.cjs': `module.exports = require('callwire/emitter');`,
    });
    const app = `
      import 'callwire/precompiled';
      import { ClearedError, EventDispatcher, Scope } from 'callwire';
      import Emitter from '../required.cjs';
      const events = Emitter.dispatcherOf(new Emitter());
      const scope = new Scope();
      const subscription = events.on('a', () => {}, { scope });
      subscription.pause();
      const ended = events.next('a', { scope }).catch((error) => error);
      scope.dispose();
      console.log(events instanceof EventDispatcher, subscription.active, (await ended) instanceof ClearedError);`;
    const text = await bundlers[bundler](app, project.path);
    project.write({ 'app.js': text });
    expect([project.run('app.js'), text.includes('isRecalled')]).toEqual(['true false true', true]);
  });
});
