import 'reflect-metadata';
import { container as root, delay, inject, injectable } from 'tsyringe';
import { beforeEach, expect, it, vi } from 'vitest';
import { z } from 'zod';
import {
  bindMethod,
  CallbackManager,
  CommandHistory,
  CommandMap,
  Delegate,
  EventDispatcher,
  InvalidArgumentsError,
  MulticastDelegate,
  Scope,
  Signal,
} from '../../../src';
import { decorators, wire } from '../../../src/extensions/tsyringe';
import { expectRefusal, settled, throwing, thrownBy } from '../../harness/helpers';

const { onEvent, onCommand, onCheck } = decorators();
let container, calls;

/** A class whose one method has these legacy decorators; builds.slow.test.ts has the real syntax. */
function service(name, ...marks) {
  const Class = {
    [name]: class {
      handle(...args) {
        return calls.push([name, ...args].join(' '));
      }
    },
  }[name];
  for (const mark of marks) mark(Class.prototype, 'handle', { value: Class.prototype.handle });
  return Class;
}

const emit = (from = container) => from.resolve(EventDispatcher).emit('hit', 1);

beforeEach(() => {
  container = root.createChildContainer();
  calls = [];
});

it('passes options on', async () => {
  const A = service(
    'A',
    onEvent('hit'),
    onCommand('a', { schema: z.tuple([z.number()]) }),
    onCheck(),
  );
  const B = service(
    'B',
    onEvent('hit', { priority: -1, once: true }),
    onCheck({ name: 'b', priority: -1 }),
  );
  wire(container, [A, B, A]);
  emit();
  emit();
  expect(calls).toEqual(['B 1', 'A 1', 'A 1']);
  await expect(container.resolve(CommandMap).dispatch('a', ['x'])).rejects.toBeInstanceOf(
    InvalidArgumentsError,
  );
  expect(
    container
      .resolve(CallbackManager)
      .runSync()
      .results.map(({ name }) => name),
  ).toEqual(['b', 'handle']);
});

it("uses a parent's dispatcher, and gives siblings their own", () => {
  const [first, second] = [container.createChildContainer(), container.createChildContainer()];
  const events = new EventDispatcher();
  container.registerInstance(EventDispatcher, events);
  wire(first, []);
  wire(second, []);
  expect(first.resolve(EventDispatcher)).toBe(events);
  expect(first.resolve(CommandMap)).not.toBe(second.resolve(CommandMap));
});

it('connects a singleton once, for as long as any wiring wants it', () => {
  const A = service('A', onEvent('hit'), onCommand('a'));
  container.registerSingleton(A);
  const [first, second] = [wire(container, [A]), wire(container.createChildContainer(), [A])];
  const steps = [
    () => {},
    () => first.pause(),
    () => second.pause(),
    () => second.resume(),
    () => first.dispose(),
    () => second.dispose(),
    () => wire(container, [A]),
  ];
  expect(steps.map((step) => (step(), emit(), calls.splice(0).length))).toEqual([
    1, 1, 0, 1, 1, 0, 1,
  ]);
});

it("unwires a child when it is disposed, and leaves the parent's wiring", async () => {
  const child = container.createChildContainer();
  wire(container, [service('Parent', onEvent('hit'))]);
  const scope = wire(child, [service('Child', onEvent('hit'))]);
  await child.dispose();
  emit();
  expect([calls, scope.disposed]).toEqual([['Parent 1'], true]);
});

it('wires what a token resolves to', () => {
  container.register('engine', { useClass: service('V8', onEvent('hit')) });
  wire(container, ['engine']);
  emit();
  expect(calls).toEqual(['V8 1']);
});

it('names both claimants of a command across wire calls, and keeps the first', () => {
  wire(container, [service('A', onCommand('open'))]);
  expect(() => wire(container, [service('B', onEvent('hit'), onCommand('open'))])).toThrow(
    /Both A.handle and B.handle claim it/,
  );
  emit();
  container.resolve(CommandMap).execute('open');
  expect(calls).toEqual(['A']);
});

it('does not blame a class for a command that it has given up', () => {
  wire(container, [service('A', onCommand('open'))]).dispose();
  container.resolve(CommandMap).register('open', () => {});
  expect(() => wire(container, [service('B', onCommand('open'))])).toThrow(
    /Both an earlier registration and B.handle/,
  );
});

it('refuses a constructor with @inject on only some parameters', () => {
  class Half {
    constructor(
      readonly a,
      readonly b,
    ) {}
  }
  inject(EventDispatcher)(Half, undefined, 1);
  injectable()(Half);
  expect(() => wire(container, [Half])).toThrow(
    /no type metadata to construct "Half".*@inject\(Token\) on every/,
  );
});

it.each(['useFactory', 'useValue'])('takes such a class when it comes by %s', (provider) => {
  class Half extends service('Half', onEvent('hit')) {
    constructor(
      readonly a,
      readonly b,
    ) {
      super();
    }
  }
  inject(EventDispatcher)(Half, undefined, 1);
  injectable()(Half);
  const half = new Half(1, 2);
  container.register(Half, { [provider]: provider === 'useValue' ? half : () => half });
  wire(container.createChildContainer().registerInstance(EventDispatcher, new EventDispatcher()), [
    Half,
  ]);
  wire(container, [Half]);
  emit();
  expect(calls).toEqual(['Half 1']);
});

it('wires every registration of a token', () => {
  const Db = service('Db', onCheck());
  Db.prototype.handle = () => false;
  container.register('Check', Db).register('Check', service('Cache', onCheck()));
  wire(container, ['Check']);
  const { ok, results } = container.resolve(CallbackManager).runSync();
  expect([ok, results.length]).toEqual([false, 2]);
});

it("gives a single service's interceptor the service", () => {
  const A = service('A');
  container.registerSingleton(A).afterResolution(A, (_, result) => calls.push(result));
  wire(container, [A]);
  expect(calls).toEqual([expect.any(A)]);
});

it.each(['legacy', 'standard'])('connects once a singleton that delay reaches too (%s)', (kind) => {
  const initializers = [];
  const Base = service('A', ...(kind === 'legacy' ? [onEvent('hit')] : []));
  const addInitializer = (initializer) => initializers.push(initializer);
  if (kind === 'standard') onEvent('hit')(null, { kind: 'method', name: 'handle', addInitializer });
  class A extends Base {
    initialized = initializers.map((initializer) => initializer.call(this));
  }
  container.registerSingleton(A).register('lazy', { useToken: delay(() => A) });
  wire(container, ['lazy']);
  emit();
  wire(container, [delay(() => A), A]);
  emit();
  expect(calls).toEqual(['A 1', 'A 1']);
});

it.each([
  [
    { useFactory: async () => throwing('late')() },
    /"it" is a promise, which tsyringe does not await/,
  ],
  [
    { useValue: service('A', onEvent('hit')) },
    /"it" is a class or a function. Register it with useClass/,
  ],
  [{ useValue: [] }, /"it" is an array. Register each/],
  [
    { useValue: Object.assign(new (service('A', onCheck()))(), { handle: 1 }) },
    /@onCheck method "handle" must be a function/,
  ],
])('says why it cannot connect service %#', (provider, message) => {
  expect(() => wire(container.register('it', provider), ['it'])).toThrow(message);
});

/** A service that emits as it is disposed, and then throws `error`. */
const disposable = (error?) =>
  class extends service('A', onEvent('hit')) {
    events = container.resolve(EventDispatcher);
    dispose() {
      this.events.emit('hit');
      calls.push('disposed');
      if (error) throw error;
    }
  };

it.each([undefined, 'why'])(
  'unwires before it disposes a service (which throws %s)',
  async (error) => {
    const scope = wire(container, [disposable(error)]);
    const disposal = container.dispose().catch((thrown) => thrown);
    expect([calls, scope.disposed, await disposal]).toEqual([['disposed'], true, error]);
  },
);

it('awaits the cleanups of wired scopes before it disposes a service', async () => {
  const scope = wire(container, [disposable()]);
  scope.add(() => settled().then(() => (calls.push('drained'), throwing('why')())));
  const disposal = container.dispose();
  expect(() => wire(container, [])).toThrow('Cannot wire a container that is being disposed.');
  await expect(disposal).rejects.toBe('why');
  expect(calls).toEqual(['drained', 'disposed']);
});

it('unwires a service of a parent, which a child wired, when the parent disposes it', async () => {
  const A = disposable();
  container
    .registerInstance(EventDispatcher, new EventDispatcher())
    .registerSingleton(A)
    .resolve(A);
  wire(container.createChildContainer(), [A]);
  await container.dispose();
  expect(calls).toEqual(['disposed']);
});

it('has a parent wait for the work of its service, which a child wired with drain', async () => {
  class Store {
    save() {
      return settled().then(() => calls.push('saved'));
    }
    dispose() {
      calls.push('disposed');
    }
  }
  onEvent('hit')(Store.prototype, 'save', { value: Store.prototype.save });
  container.registerSingleton(Store).resolve(Store);
  const child = container.createChildContainer();
  wire(child, [Store], { drain: true });
  emit(child);
  await container.dispose();
  expect(calls).toEqual(['saved', 'disposed']);
});

it('keeps a wired command behind its middleware while the container shuts down', async () => {
  const scope = wire(container, [service('Store', onCommand('wipe'))]);
  const commands = container.resolve(CommandMap);
  scope.add(settled);
  commands.use(() => 'refused', { scope });
  const disposal = container.dispose();
  expect([commands.execute('wipe'), calls]).toEqual(['refused', []]);
  await disposal;
});

it("passes on a constructor's own error", () => {
  container.register('broken', { useFactory: throwing('mine') });
  expect(thrownBy(() => wire(container, ['broken']))).toBe('mine');
});

it('refuses bad arguments', () => {
  expectRefusal(
    () => wire([], []),
    TypeError,
    'container must be a tsyringe container, not object.',
  );
  expectRefusal(
    () => wire(container, service('A')),
    TypeError,
    'services must be an array, not function.',
  );
  expectRefusal(
    () => wire(container, [undefined]),
    TypeError,
    'services[0] must be a class or a token, not undefined.',
  );
  expectRefusal(
    () => wire(container.registerInstance('n', 1), ['n']),
    TypeError,
    'The service "n" must be an object, not 1.',
  );
  expectRefusal(
    () => service('A', onCheck),
    TypeError,
    '@onCheck must be called. Write @onCheck().',
  );
  expectRefusal(() => onEvent(), TypeError, 'name must be a string or a symbol, not undefined.');
  container.register(CommandMap, { useClass: CommandMap });
  expectRefusal(
    () => wire(container, []),
    Error,
    'The container makes a new CommandMap each time. Register it as an instance or a singleton.',
  );
});

it('refuses bad options', () => {
  expectRefusal(() => wire(container, [], 1), TypeError, 'options must be an object, not 1.');
  for (const option of ['drain', 'isolated']) {
    const action = () => wire(container, [], { [option]: 1 });
    expectRefusal(action, TypeError, `${option} must be a boolean, not 1.`);
  }
});

it('names a check after its key, whatever has wrapped the method', async () => {
  const Database = service('Database', onCheck());
  const { handle } = Database.prototype;
  Database.prototype.handle = function wrapper() {
    return handle.call(this);
  };
  wire(container, [
    Database,
    Database,
    service('Cache', onCheck({ name: 'c', after: ['handle'] })),
  ]);
  const { results } = await container.resolve(CallbackManager).run();
  expect(results.map(({ name }) => name)).toEqual(['handle', 'c']);
});

it("keeps isolated children from one another's events, commands and checks", () => {
  const marks = [onEvent('hit'), onCommand('pay'), onCheck({ name: 'paid' })];
  wire(container, [service('Root', ...marks)]);
  const [ada, bo] = ['Ada', 'Bo'].map((user) => {
    const child = container.createChildContainer();
    wire(child, [service(user, ...marks)], { isolated: true });
    return child;
  });
  emit(ada);
  bo.resolve(CommandMap).execute('pay');
  emit();
  expect(calls).toEqual(['Ada 1', 'Bo', 'Root 1']);
});

it.each(['option', 'scope'])('awaits the work of wired methods, given drain by %s', async (by) => {
  const A = service('A', onEvent('hit'), onCommand('pay'));
  A.prototype.handle = () => settled().then(() => calls.push('written'));
  A.prototype.dispose = () => void calls.push('closed');
  container.registerSingleton(A);
  wire(container, [A]);
  const wired = wire(container, [A], { drain: by === 'option' });
  if (by === 'scope') new Scope(undefined, { drain: true }).add(wired);
  emit();
  container.resolve(CommandMap).execute('pay');
  await container.dispose();
  expect(calls).toEqual(['written', 'written', 'closed']);
});

it.each([
  EventDispatcher,
  CommandMap,
  CallbackManager,
  Scope,
  Signal,
  Delegate,
  MulticastDelegate,
  CommandHistory,
])('lets tsyringe construct %o', (Class) => {
  expect(container.registerSingleton(Class).resolve(Class)).toBeInstanceOf(Class);
});

it('calls a spy that is put on a wired method, and lets off remove the listener', async () => {
  const A = service('A', onEvent('hit'), onCommand('a'), onCheck());
  wire(container.registerSingleton(A), [A]);
  const instance = container.resolve(A);
  const spy = vi.spyOn(instance, 'handle').mockReturnValue('spied');
  emit();
  await container.resolve(CallbackManager).run();
  expect([container.resolve(CommandMap).execute('a'), spy.mock.contexts, calls]).toEqual([
    'spied',
    Array(3).fill(instance),
    [],
  ]);
  expect(
    container.resolve(EventDispatcher).off('hit', bindMethod(instance, A.prototype.handle)),
  ).toBe(true);
});

it("passes meta on, and wires a command beneath a plugin's override", () => {
  const commands = container.registerSingleton(CommandMap).resolve(CommandMap);
  const plugin = commands.register('a', () => 'plugin', { override: true });
  wire(container, [service('A', onCommand('a', { meta: 'Label' }))]);
  expect([commands.execute('a'), commands.metaOf('a')]).toEqual(['plugin', 'Label']);
  plugin.dispose();
  commands.execute('a');
  expect(calls).toEqual(['A']);
});
