import { expect, it } from 'vitest';
import { EventDispatcher, onWeak, Signal } from '../../../src';
import { expectRefusal, isCollected } from '../../harness/helpers';

const absorb = (panel, damage) => (panel.health -= damage);

it('gives the owner first, for as long as that lives', async () => {
  const [hit, panel] = [new Signal(), { health: 5 }];
  onWeak(hit, panel, absorb);
  await isCollected(() => ({}));
  expect([hit.collect(2), panel]).toEqual([[3], { health: 3 }]);
});

it('ends once the owner has been collected, with no emit', async () => {
  const hit = new Signal();
  let subscription;
  expect(
    await isCollected((panel = {}) => ((subscription = onWeak(hit, panel, absorb)), panel)),
  ).toBe(true);
  await expect.poll(() => [subscription.active, hit.listenerCount]).toEqual([false, 0]);
});

it('does not keep alive an owner that other listeners of its own signal hold', async () => {
  const panel = () => {
    const made = { hit: new Signal() };
    made.hit.on(() => made);
    onWeak(made.hit, made, absorb);
    return made;
  };
  expect(await isCollected(panel)).toBe(true);
});

it('refuses bad arguments', () => {
  expectRefusal(
    () => onWeak(new Signal(), 1, absorb),
    TypeError,
    'owner must be an object, not 1.',
  );
  expect(() => onWeak(new EventDispatcher(), {}, absorb)).toThrow(
    /^source must be a Signal, its view, or the signalOf/,
  );
});
