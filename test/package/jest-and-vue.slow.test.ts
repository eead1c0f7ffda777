import { join } from 'node:path';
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
