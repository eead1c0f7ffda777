import { container } from 'tsyringe';
import { expectTypeOf, it } from 'vitest';
import { EventDispatcher } from '../../../src';

it('registers a typed dispatcher under its class', () => {
  const events = new EventDispatcher<{ hit: [damage: number] }>();
  expectTypeOf(container.registerInstance(EventDispatcher, events)).toEqualTypeOf(container);
});
