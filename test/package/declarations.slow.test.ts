import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { consumerProject, root, tsc } from '../harness/project';

const project = consumerProject();

describe('the declarations', () => {
  it('compile without esnext.disposable, and agree between ESM and CommonJS', () => {
    project.write({
      'library.cts': `import { Scope } from 'callwire'; export const scope = new Scope();`,
      'app.mts': `
        import { Signal } from 'callwire';
        import 'callwire/nats';
        import 'callwire/remote';
        import 'callwire/scene';
        import 'callwire/time';
        import { scope } from './library.cjs';
        scope.add(new Signal().on(() => {}, { scope }));
        // @ts-expect-error
        scope.add({});`,
    });
    const options = '--noEmit --strict --module nodenext --target es2020 --lib es2020,dom';
    expect(project.run(tsc, ...options.split(' '), 'app.mts')).toBe('');
  });

  it('let a library export what callwire returns, with declarations of its own', () => {
    project.write({
      'exports.mts': `
        import * as core from 'callwire';
        import { Stage, removeSelf } from 'callwire/scene';
        import { by, delay, Scheduler, sequence, set, backOut } from 'callwire/time';
        import { decorators } from 'callwire/tsyringe';
        const step = { execute() {}, undo() {} };
        export const { onEvent, onCommand, onCheck } = decorators<{ a: [] }, { b(): void }>();
        export const events = new core.EventDispatcher(), view = events.view, stream = events.stream('a');
        export const signal = new core.Signal(), subscription = signal.on(() => {}), stop = core.STOP;
        export const untyped = new core.CommandMap(), commands = new core.CommandMap({ a: step });
        export const bound = core.bind(parseInt, core._1), placeholder = core._rest, scope = new core.Scope();
        export const both = core.macro([step, step]), one = core.command(step, 'undo');
        export const report = new core.CallbackManager().runSync(), health = core.toHealthJson(report);
        export const action = sequence(by(1, { x: 1 }), set({ on: true }), delay(1), removeSelf());
        export const run = new Scheduler().run(delay(1)), easing = backOut;
        export const stage = new Stage(), pointers = stage.pointers, point = stage.toLocal({ x: 0, y: 0 });`,
    });
    const options = '--declaration --skipLibCheck --strict --target es2022 exports.mts --module';
    for (const module of ['nodenext', 'preserve'])
      expect(project.run(tsc, ...options.split(' '), module)).toBe('');
  });

  it.each([
    ['callwire', 'Signal', 'new Signal<[string]>().view'],
    ['callwire', 'EventDispatcher', 'new EventDispatcher<{ a: [number] }>()'],
    ['callwire', 'CommandMap', 'new CommandMap()'],
    ['callwire', 'Delegate', 'new Delegate<{ a(): void; b(id: string): number }>()'],
    ['callwire/emitter', 'EventEmitter', 'new EventEmitter<{ a: []; b: [string] }>()'],
    ['callwire', 'CallbackManager', 'new CallbackManager()'],
    ['callwire/time', 'Scheduler', 'new Scheduler()'],
    ['callwire/scene', 'Stage', 'new Stage()'],
    ['callwire/remote', 'connect', 'connect(null!)'],
    ['callwire/nats', 'connectNats', "connectNats(null!, 'a')"],
  ])('let a library that imports only %s export the methods of %s', (entry, name, made) => {
    const methods = {
      Signal: 'on, next, stream',
      EventDispatcher: 'on, onAny, onMatch, onDemand, emit, stream',
      CommandMap: 'register, execute, use, names',
      Delegate: 'invoke, set',
      EventEmitter: 'on, emit, listeners',
      CallbackManager: 'run, runSync, register',
      connect: 'execute, call, closed, events: { on, onMatch, stream }',
      connectNats: 'execute, call, closed, events: { on }, interrupted: { next }',
      Scheduler: 'every, run, onFrame',
      Stage: 'listen, attach, onPointer, scope, entered: { on }, scheduler: { after }',
    };
    project.write({
      'methods.mts': `import { ${name} } from '${entry}'; export const { ${methods[name]} } = ${made};`,
    });
    const options = '--declaration --skipLibCheck --strict --target es2022 --module nodenext';
    expect(project.run(tsc, ...options.split(' '), 'methods.mts')).toBe('');
  });

  it('hold no any', () => {
    const files = readdirSync(join(root, 'dist')).filter((name) => name.endsWith('.d.ts'));
    const text = files.map((name) => readFileSync(join(root, 'dist', name), 'utf8')).join('');
    expect(text).toContain('class Signal');
    expect(text.replace(/\/\*[^]*?\*\//g, '')).not.toMatch(/\bany\b/);
  });
});
