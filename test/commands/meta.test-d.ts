import { expectTypeOf, it } from 'vitest';
import { CommandHistory, CommandMap } from '../../src';

interface Commands {
  zoom(factor: number): number;
}

it('types meta, and lets such a map pass for one without', () => {
  const commands = new CommandMap<Commands, { label: string }>();
  commands.register('zoom', { execute: (factor) => factor, meta: { label: 'Zoom' } });
  // @ts-expect-error: a label is a string.
  commands.register('zoom', { execute: (factor) => factor, meta: { label: 1 } });
  // @ts-expect-error: there is no such command.
  commands.notifyChange('zomo');
  expectTypeOf(commands.metaOf('zoom')).toEqualTypeOf<{ label: string } | undefined>();
  const plain: CommandMap<Commands> = commands;
  expectTypeOf(plain.metaOf('zoom')).toBeUnknown();
});

it('gives the result of a command in a gesture, or nothing once that has ended', () => {
  using drag = new CommandHistory().beginGesture('Move');
  expectTypeOf(drag.execute({ execute: () => 1, undo() {} })).toEqualTypeOf<number | undefined>();
});
