import * as v from 'valibot';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import {
  CommandDisabledError,
  CommandMap,
  DuplicateCommandError,
  InvalidArgumentsError,
  Scope,
  UnknownCommandError,
} from '../../../src';
import { expectRefusal, thrownBy } from '../../harness/helpers';

const list = (...args) => args;

describe('execute', () => {
  it('calls a function with no this, and an object as this', () => {
    function execute(...args) {
      return [this?.label, ...args];
    }
    const commands = new CommandMap({ plain: execute, object: { label: 'me', execute } });
    const results = () => [commands.execute('plain', 1), commands.execute('object', 2)];
    expect(results()).toEqual([
      [undefined, 1],
      ['me', 2],
    ]);
    commands.use((call, next) => next());
    expect(results()).toEqual([
      [undefined, 1],
      ['me', 2],
    ]);
  });

  it.each([
    ['opne', 'open'],
    ['OPEN', 'open'],
    ['pen', 'open'],
    ['oxxn', 'open'],
    ['qiut', 'quit'],
    ['ts', 'st'],
    ['sav', 'save'],
    ['saveal', 'saveAll'],
    ['xxsave', 'save'],
    ['cave', 'save'],
    ['qu', 'quit'],
    ['tx', undefined],
    ['xs', undefined],
    ['poex', 'open'],
    ['poxxx', undefined],
    ['oxxx', undefined],
    ['', undefined],
  ])('answers "%s" with the nearest name, %s', (typed, suggestion) => {
    const commands = new CommandMap({
      open: list,
      saveAll: list,
      save: list,
      wave: list,
      quit: list,
      st: list,
    });
    const error = thrownBy(() => commands.execute(typed));
    expect(error).toBeInstanceOf(UnknownCommandError);
    expect(error).toMatchObject({ command: typed, suggestion, name: 'UnknownCommandError' });
    expect(error.message).toBe(
      `Unknown command "${typed}".${suggestion ? ` Did you mean "${suggestion}"?` : ''}`,
    );
  });

  it.each(['toString', '__proto__', 'constructor', 'inherited', '\x1b[2J\n', 'x'.repeat(1e7)])(
    'takes hostile name %# for unknown',
    async (name) => {
      const commands = new CommandMap(
        Object.assign(Object.create({ inherited: list }), { open: list }),
      );
      expect([commands.has(name), commands.canExecute(name)]).toEqual([false, false]);
      expect(thrownBy(() => commands.execute(name)).message).toMatch(
        /^Unknown command "\P{Cc}{1,100}"\.$/u,
      );
      await expect(commands.dispatch(name)).rejects.toBeInstanceOf(UnknownCommandError);
    },
  );

  it('refuses while canExecute says no', () => {
    const commands = new CommandMap({ open: { execute: list, canExecute: (path) => path !== '' } });
    expect([
      commands.canExecute('open', ''),
      commands.canExecute('open', 'a'),
      commands.execute('open', 'a'),
    ]).toEqual([false, true, ['a']]);
    expectRefusal(
      () => commands.execute('open', ''),
      CommandDisabledError,
      'Command "open" is disabled: its canExecute said no.',
    );
  });

  it('does not take a promise from canExecute for a yes', () => {
    const commands = new CommandMap({ open: { execute: list, canExecute: async () => false } });
    expectRefusal(
      () => commands.execute('open'),
      TypeError,
      'canExecute must answer at once, not with a promise.',
    );
  });
});

describe('register', () => {
  it('follows its scope', () => {
    const commands = new CommandMap({ first: list });
    const scope = new Scope();
    commands.register('__proto__', list, { scope });
    scope.pause();
    expect([commands.has('__proto__'), commands.canExecute('__proto__'), commands.names()]).toEqual(
      [true, false, ['first', '__proto__']],
    );
    expect(String(thrownBy(() => commands.execute('__proto__')))).toBe(
      'CommandDisabledError: Command "__proto__" is disabled: it is paused.',
    );
    scope.resume();
    expect(commands.execute('__proto__', 1)).toEqual([1]);
    scope.dispose();
    commands.register('late', list, { scope });
    expect(commands.names()).toEqual(['first']);
    expect(() => commands.execute('__proto__')).toThrow(UnknownCommandError);
  });

  it('refuses a second registration and bad handlers, and keeps the first', () => {
    const commands = new CommandMap({ open: list });
    const refused = (handler, message) =>
      expectRefusal(() => commands.register('a', handler), TypeError, message);
    expectRefusal(
      () => commands.register('open', () => {}),
      DuplicateCommandError,
      'Command "open" is registered already. Dispose the first registration, choose another name, or pass { override: true }.',
    );
    expectRefusal(
      () => commands.register(true, list),
      TypeError,
      'name must be a string, not true.',
    );
    expectRefusal(() => commands.use(1), TypeError, 'middleware must be a function, not 1.');
    expectRefusal(() => new CommandMap(null), TypeError, 'handlers must be an object, not null.');
    refused(null, 'The handler of "a" must be a function or an object with execute(), not null.');
    refused({ execute: list, canExecute: true }, 'canExecute of "a" must be a function, not true.');
    refused(
      { execute: list, schema: {} },
      'The schema of "a" must be a Standard Schema, not object.',
    );
    refused(
      { execute: list, schema: null },
      'The schema of "a" must be a Standard Schema, not null.',
    );
    expect([commands.names(), commands.execute('open', 1)]).toEqual([['open'], [1]]);
  });
});

describe('middleware', () => {
  it('nests with the first outermost, and can be paused and removed', async () => {
    const commands = new CommandMap({ say: (text) => text });
    const wrap = (tag) =>
      commands.use(({ name, args }, next) => `${tag}:${name}:${args}(${next()})`);
    const [outer] = [wrap('a'), wrap('b')];
    expect(await commands.dispatch('say', ['x'])).toBe('a:say:x(b:say:x(x))');
    outer.pause();
    expect(commands.execute('say', 'x')).toBe('b:say:x(x)');
  });

  it('can stop a command or run it again', () => {
    const handler = vi.fn();
    const commands = new CommandMap({ twice: handler, never: handler });
    commands.use(({ name }, next) => (name === 'twice' ? [next(), next()].length : 'stopped'));
    expect([
      commands.execute('twice'),
      commands.execute('never'),
      handler.mock.calls.length,
    ]).toEqual([2, 'stopped', 2]);
  });
});

describe('dispatch', () => {
  describe.each([
    ['zod', z.tuple([z.string().trim(), z.object({ size: z.number().default(1) })])],
    [
      'zod, async',
      z.tuple([
        z
          .string()
          .trim()
          .refine(async () => true),
        z.object({ size: z.number().default(1) }),
      ]),
    ],
    [
      'valibot',
      v.strictTuple([v.pipe(v.string(), v.trim()), v.object({ size: v.optional(v.number(), 1) })]),
    ],
  ])('with %s', (_, schema) => {
    it('passes the parsed values on', async () => {
      const commands = new CommandMap({ open: { schema, execute: list } });
      expect(await commands.dispatch('open', [' a ', {}])).toEqual(['a', { size: 1 }]);
    });

    it('rejects before the handler runs, saying where', async () => {
      const execute = vi.fn();
      const commands = new CommandMap({ open: { schema, execute } });
      const error = await commands.dispatch('open', ['a', { size: 'big' }]).catch((error) => error);
      expect(error).toBeInstanceOf(InvalidArgumentsError);
      expect(String(error)).toMatch(
        /^InvalidArgumentsError: Invalid arguments for "open": args\[1\]\["size"\]: Invalid/,
      );
      expect([error.issues.length, execute.mock.calls]).toEqual([1, []]);
    });
  });

  it('passes arguments as they are without a schema, but only an array of them', async () => {
    const commands = new CommandMap({ list });
    expect([
      await commands.dispatch('list'),
      await commands.dispatch('list', Array(10_000)),
    ]).toEqual([[], Array(10_000)]);
    for (const args of ['abc', null, { id: 1 }]) {
      await expect(commands.dispatch('list', args)).rejects.toThrow(
        /an array of arguments, not .* as \[value\]$/,
      );
    }
    await expect(commands.dispatch('list', Array(10_001))).rejects.toThrow(
      'Invalid arguments for "list": Expected an array of at most 10000 arguments',
    );
    await expect(commands.dispatch(['list'])).rejects.toThrow('name must be a string, not object.');
  });

  it('refuses a schema that gives no tuple', async () => {
    const commands = new CommandMap({
      a: { execute: list, schema: z.any().transform(() => 'text') },
    });
    await expect(commands.dispatch('a')).rejects.toThrow(
      'The output of the schema of "a" must be a tuple of arguments, not "text".',
    );
  });

  it('does not run a command that was removed during validation', async () => {
    const commands = new CommandMap();
    const subscription = commands.register('a', list);
    const result = commands.dispatch('a');
    subscription.dispose();
    await expect(result).rejects.toThrow('Command "a" is disabled: it has been removed.');
  });
});

it.each([7, '7'])(
  'shows middleware the name %o as it was registered, whoever calls',
  async (name) => {
    const commands = new CommandMap();
    commands.register(name, () => 'erased');
    commands.use((call, next) => (call.name === name ? 'refused' : next()));
    const results = [commands.execute(7), commands.execute('7'), await commands.dispatch('7')];
    expect(results).toEqual(Array(3).fill('refused'));
  },
);
