import { expectTypeOf, it } from 'vitest';
import { EventDispatcher } from '../../../src';
import { removeSelf, SceneNode, Stage } from '../../../src/extensions/scene';
import { by, sequence, to } from '../../../src/extensions/time';

it('types data, listeners and actions', () => {
  const events = new EventDispatcher<{ hit: [damage: number] }>();
  const node = new Stage().addChild(new SceneNode({ data: { health: 3 } }));
  expectTypeOf(node.data).toEqualTypeOf<{ health: number }>();
  node.listen(events, 'hit', (damage) => expectTypeOf(damage).toEqualTypeOf<number>());
  node.listen(events.view, 'hit', (damage) => expectTypeOf(damage).toEqualTypeOf<number>());
  node.run(sequence(to(1, { opacity: 0 }), removeSelf()));
  // @ts-expect-error: an unknown event
  node.listen(events, 'miss', () => {});
  // @ts-expect-error: no such property
  node.run(by(1, { glow: 1 }));

  class Lamp extends SceneNode {
    glow = 0;
    light() {
      this.run(by(1, { glow: 1 }));
    }
  }
  new Lamp().light();
});
