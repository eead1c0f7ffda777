import { expect, it } from 'vitest';
import { CommandDisabledError, CommandMap, DuplicateCommandError } from '../../../src';
import '../../../src/compile';
import { throwing, thrownBy } from '../../harness/helpers';

const OVERRIDE = { override: true };
const described = (meta) => ({ execute: () => meta, meta });

it('gives the meta of what serves a name, or else of the nearest below', () => {
  const commands = new CommandMap({ save: described('base'), bare() {} });
  const plugin = commands.register('save', described('plugin'), OVERRIDE);
  const silent = commands.register('save', () => {}, OVERRIDE);
  const steps = [() => {}, () => plugin.pause(), silent.dispose, () => plugin.resume()];
  expect(steps.map((step) => (step(), commands.metaOf('save')))).toEqual([
    'plugin',
    'base',
    'base',
    'plugin',
  ]);
  expect([commands.metaOf('bare'), commands.metaOf('gone')]).toEqual([undefined, undefined]);
});

it('gives the meta of a paused command, for a disabled entry', () => {
  const commands = new CommandMap();
  commands.register(1, described('one')).pause();
  expect(commands.metaOf('1')).toBe('one');
});

it('tells onChange of one name or of each, whatever a listener throws', () => {
  const [commands, heard] = [new CommandMap({ a() {} }), []];
  commands.register(2, () => {});
  commands.onChange((name) => heard.push(name));
  commands.notifyChange('2');
  commands.onChange(throwing('why'));
  expect([thrownBy(() => commands.notifyChange()).errors, heard]).toEqual([
    ['why', 'why'],
    [2, 'a', 2],
  ]);
  expect(() => commands.notifyChange({})).toThrow('name must be a string, not object.');
});

it('puts a plain registration beneath the overrides, and refuses only a second one', () => {
  const commands = new CommandMap();
  const plugin = commands.register('open', () => 'plugin', OVERRIDE);
  const app = commands.register('open', () => 'app');
  expect(() => commands.register('open', () => {})).toThrow(DuplicateCommandError);
  expect([commands.execute('open'), plugin.dispose(), commands.execute('open')]).toEqual([
    'plugin',
    undefined,
    'app',
  ]);
  app.dispose();
  commands.register('open', () => 'again');
  expect(commands.execute('open')).toBe('again');
});

it('asks a hot Command object for the canExecute that it has at each call', () => {
  const save = {
    count: 0,
    execute() {
      return ++this.count;
    },
  };
  const commands = new CommandMap({ save });
  for (let call = 0; call < 10_001; call++) commands.execute('save');
  save.canExecute = (isAllowed) => isAllowed;
  expect(() => commands.execute('save', false)).toThrow(CommandDisabledError);
  expect(commands.execute('save', true)).toBe(10_002);
});
