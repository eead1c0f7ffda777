import { describe, expect, it } from 'vitest';
import { consumerProject } from '../harness/project';

const project = consumerProject();
const { bundle } = project;

describe.each(['callwire/emitter', 'callwire/eventemitter3'])('%s', (entry) => {
  it('leaves wildcards and scopes to dispatcherOf', () => {
    const alone = bundle(`export { EventEmitter } from '${entry}'`, { minify: true });
    expect(alone).not.toMatch(/onAny|disposeAsync|pause/);
    expect(bundle(`export * from '${entry}'`)).toMatch(/onAny/);
  });

  const BOTH_WAYS = `
    import Default, { dispatcherOf, EventEmitter } from '${entry}';
    import { EventDispatcher } from 'callwire';
    const required = require('${entry}');
    const classes = [Default, EventEmitter, Default.EventEmitter, required, required.EventEmitter];
    const emitter = new required();
    emitter.on('a', () => {});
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
