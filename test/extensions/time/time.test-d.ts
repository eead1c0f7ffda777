import { it } from 'vitest';
import {
  type Action,
  by,
  call,
  delay,
  forever,
  jumpBy,
  parallel,
  Scheduler,
  sequence,
  set,
  to,
} from '../../../src/extensions/time';

const scheduler = new Scheduler();
const sprite = { x: 0, y: 0, name: 'a', visible: true };

it('checks property names and types against the target', () => {
  const walk = sequence(
    to(1, { x: 1 }),
    delay(1),
    parallel(by(1, { y: 1 }), set({ visible: false, name: 'b' })),
  );
  const typed: Action<typeof sprite> = forever(walk);
  scheduler.run(typed, sprite);
  scheduler.run(to(1, { x: 1 }), { x: 0, more: 0 });
  scheduler.run(
    sequence(
      jumpBy(1, { x: 1, y: 1 }, 1, 1),
      call((it: { name: string }) => it.name),
    ),
    sprite,
  );
  scheduler.run(
    sequence(
      delay(1),
      call(() => {}),
    ),
  );
  scheduler.run(sequence(), sprite);
  // @ts-expect-error: no such property, deep inside
  scheduler.run(sequence(delay(1), parallel(walk, to(1, { opacity: 0 }))), sprite);
  // @ts-expect-error: not numeric
  scheduler.run(by(1, { name: 1 }), sprite);
  // @ts-expect-error: a wrong type
  scheduler.run(set({ visible: 1 }), sprite);
  // @ts-expect-error: no target
  scheduler.run(walk);
  // @ts-expect-error: not a number
  to(1, { x: '1' });
});

it('sets a property that may be missing a value', () => {
  new Scheduler().run(set({ hp: 5 }), { hp: null as number | null });
  // @ts-expect-error: it takes no number
  new Scheduler().run(set({ hp: 5 }), { hp: 'full' });
});
