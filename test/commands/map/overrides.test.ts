import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { CommandMap, DuplicateCommandError, Scope } from '../../../src';
import '../../../src/compile';
import { expectRefusal, throwing, thrownBy } from '../../harness/helpers';

const OVERRIDE = { override: true };

describe.each([
  ['cold', 1],
  ['hot', 10_001],
])('override, on a %s map', (_, calls) => {
  const served = (commands) => Array.from({ length: calls }, () => commands.execute('open')).at(-1);

  it('has the newest that is not paused serve, and lets them end in any order', () => {
    const commands = new CommandMap();
    const [base, tab, split] = ['base', 'tab', 'split'].map((id) =>
      commands.register('open', () => id, OVERRIDE),
    );
    commands.register('quit', () => {});
    const steps = [() => {}, () => split.pause(), tab.dispose, () => split.resume(), base.dispose];
    expect(steps.map((step) => (step(), served(commands)))).toEqual([
      'split',
      'tab',
      'base',
      'split',
      'split',
    ]);
    split.pause();
    expect(() => served(commands)).toThrow('it is paused');
    expect(commands.names()).toEqual(['open', 'quit']);
    split.dispose();
    expect(() => served(commands)).toThrow('Unknown command "open"');
  });

  it('lets a listener of onChange see the change', () => {
    const [commands, seen] = [new CommandMap({ open: () => 'base' }), []];
    served(commands);
    commands.onChange(() => seen.push(served(commands)));
    commands.register('open', () => 'tab', OVERRIDE).dispose();
    expect(seen).toEqual(['tab', 'base']);
  });
});

it('serves an override behind the same middleware, with its own canExecute and schema', async () => {
  const commands = new CommandMap({ zoom: { execute: () => 'base', canExecute: () => false } });
  commands.use((_, next) => `(${next()})`);
  const handler = {
    schema: z.tuple([z.coerce.number()]),
    canExecute: (n) => n > 0,
    execute: (n) => n + 1,
  };
  commands.register('zoom', handler, OVERRIDE);
  expect([await commands.dispatch('zoom', ['2']), commands.canExecute('zoom', 0)]).toEqual([
    '(3)',
    false,
  ]);
  expect(() => commands.register('zoom', handler)).toThrow(DuplicateCommandError);
  expectRefusal(
    () => commands.register('a', handler, { override: 1 }),
    TypeError,
    'override must be a boolean, not 1.',
  );
});

describe('onChange', () => {
  it('hears of each change once, when the whole of it has been made', () => {
    const [commands, plugin, seen] = [new CommandMap(), new Scope(), []];
    const subscription = commands.onChange((name) =>
      seen.push(`${name} ${commands.canExecute('a')} ${commands.canExecute(2)}`),
    );
    for (const name of ['a', 2]) commands.register(name, () => {}, { scope: plugin });
    commands.register('never', () => {}, { signal: AbortSignal.abort() });
    new Scope(undefined, { drain: true }).add(plugin);
    plugin.pause();
    plugin.resume();
    plugin.dispose();
    subscription.dispose();
    commands.register('unheard', () => {});
    expect(seen).toEqual([
      ...['a true false', '2 true true'],
      ...['a false false', '2 false false', 'a true true', '2 true true'],
      ...['2 true false', 'a false false'],
    ]);
  });

  it('registers nothing if a listener throws', () => {
    const commands = new CommandMap();
    commands.onChange(throwing('why'), { once: true });
    expect([thrownBy(() => commands.register('a', () => {})), commands.names()]).toEqual([
      'why',
      [],
    ]);
  });
});

describe('an instance in the place of handlers', () => {
  class Api {
    open() {}
  }

  it.each([
    new Api(),
    new (class extends Api {
      count = 0;
    })(),
    Object.create({ open() {} }),
  ])('is refused, with the way out: %o', (api) => {
    expect(() => new CommandMap(api)).toThrow(
      /such as "open" are not registered.*bindMethod\(instance, 'open'\)/,
    );
  });

  it('gives its own handlers, and none of its methods', () => {
    const api = Object.assign(new Api(), { save() {} });
    expect([new CommandMap(api).names(), new CommandMap(new (class {})()).names()]).toEqual([
      ['save'],
      [],
    ]);
  });
});
