// The packed package in a user's project, built each way that users build.
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { beforeAll, describe, expect, it } from 'vitest';
import { consumerProject, tsc } from '../../harness/project';

const project = consumerProject('tsyringe', 'reflect-metadata');

const PRELUDE = `
  import { decorators, wire } from 'callwire/tsyringe';
  interface Events { hit: [damage: number] }
  interface Commands { open(path: string): string }
  const { onEvent, onCommand, onCheck } = decorators<Events, Commands>();
  const log: string[] = [];
  const attempt = (action: () => unknown) => { try { action(); } catch (e) { log.push((e as Error).message); } };`;

const ENGINES = {
  'emitted types': `@injectable() class Engine extends Base { constructor(readonly events: EventDispatcher<Events>) { super(); }`,
  '@inject': `@injectable() class Engine extends Base { constructor(@inject(EventDispatcher) readonly events: EventDispatcher<Events>) { super(); }`,
  factory: `class Engine extends Base { constructor(readonly events: EventDispatcher<Events>) { super(); }
    @onEvent('hit') #secret() { log.push('private'); }`,
};

const app = (injection) => `
  import 'reflect-metadata';
  import { CallbackManager, CommandMap, EventDispatcher } from 'callwire';
  import { container, inject, injectable } from 'tsyringe';
  ${PRELUDE}
  class Base {
    @onEvent('hit') inherited() { log.push('inherited'); }
    @onEvent('hit') overridden() { log.push('base'); }
    @onEvent('hit') redecorated() { log.push('base'); }
  }
  ${ENGINES[injection]}
    override overridden() { log.push('overridden'); }
    @onEvent('hit', { priority: -1 }) override redecorated() { log.push('redecorated'); }
    @onCommand('open') open(path: string) { return path + (this.events === container.resolve(EventDispatcher)); }
    @onCheck() oil() {}
  }
  ${injection === 'factory' ? `container.register(Engine, { useFactory: (c) => new Engine(c.resolve<EventDispatcher<Events>>(EventDispatcher)) });` : ''}
  class Rival { @onCommand('open') load(path: string) { return path; } }
  class Untyped { constructor(readonly base: Base) {} }
  export function neverCalled() {
      class Wrong {
        // @ts-expect-error
        @onEvent('hit') argument(damage: string) {}
        // @ts-expect-error
        @onEvent('miss') name() {}
        // @ts-expect-error
        @onCommand('open') result() { return 1; }
        // @ts-expect-error
        @onCheck() check(context: number) {}
      }
  }

  attempt(() => { class A {
    // @ts-ignore
    @onCheck() static oil() {} } });
  attempt(() => { class A {
    // @ts-ignore
    @onEvent('hit') field = () => {}; } });
  attempt(() => wire(container, [Engine, Untyped]));
  attempt(() => wire(container, [Engine, Rival]));
  const events = container.resolve<EventDispatcher<Events>>(EventDispatcher);
  const commands = container.resolve<CommandMap<Commands>>(CommandMap);
  const checks = container.resolve<CallbackManager>(CallbackManager);
  const wired = () => log.push([events.listenerCount('hit'), commands.names(), checks.runSync().results.map(({ name }) => name)].join());
  wired();
  const scope = wire(container, [Engine]);
  wired();
  events.emit('hit', 3);
  log.push(commands.execute('open', 'same token: '));
  scope.dispose();
  wired();
  console.log(JSON.stringify(log));`;

const FORGETFUL = `${PRELUDE}
  attempt(() => { class A { @onCheck() oil() {} } });
  console.log(log.join());`;

const legacy = { experimentalDecorators: true };

describe.each([
  ['tsc', 'emitted types', { ...legacy, emitDecoratorMetadata: true }],
  ['esbuild', '@inject', legacy],
  ['tsc', 'factory', {}],
  ['esbuild', 'factory', {}],
])('%s with %s', (compiler, injection, settings) => {
  const folder = `${compiler}-${injection.replace(/\W/g, '')}`;

  beforeAll(() => {
    const sources = {
      'app.mts': app(injection),
      'app.cts': app(injection),
      'forgetful.mts': FORGETFUL,
      'forgetful.cts': FORGETFUL,
    };
    const compilerOptions = { strict: true, target: 'es2022', module: 'nodenext', ...settings };
    const files = { ...sources, 'tsconfig.json': { compilerOptions } };
    project.write(
      Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text])),
    );
    if (compiler === 'tsc') return void project.run(tsc, '-p', folder);
    for (const name of Object.keys(sources)) {
      const entry = join(project.path, folder, name);
      const format = name.endsWith('mts') ? 'esm' : 'cjs';
      buildSync({
        entryPoints: [entry],
        outfile: entry.replace(/ts$/, 'js'),
        format,
        target: 'es2022',
        platform: 'node',
      });
    }
  });

  it.each(['mjs', 'cjs'])('wires, and explains each mistake, as .%s', (extension) => {
    const secret = injection === 'factory' ? ['private'] : [];
    expect(JSON.parse(project.run(`${folder}/app.${extension}`))).toEqual([
      expect.stringMatching(
        /^@onCheck cannot go on the static \w+ oil. Put it on an instance method.$/,
      ),
      expect.stringMatching(
        /^@onEvent cannot go on the field.* field. Put it on an instance method.$/,
      ),
      expect.stringMatching(/no type metadata to construct "Untyped".*@inject\(Token\)/),
      'Command "open" is registered already. Both Engine.open and Rival.load claim it. Rename one, or wire only one.',
      '0,,',
      `${3 + secret.length},open,oil`,
      ...['redecorated', 'inherited', 'overridden', ...secret],
      'same token: true',
      '0,,',
    ]);
    expect(project.run(`${folder}/forgetful.${extension}`)).toMatch(
      /^reflect-metadata is not loaded. Add import/,
    );
  });
});
