// A method that is bound by function is called without its wrapper. Nothing may show that.
import { describe, expect, it } from 'vitest';
import { bindMethod, CommandMap, EventDispatcher, Scope, Signal } from '../../src';
import { dispatcherOf, EventEmitter } from '../../src/extensions/emitter';
import { isCollected } from '../harness/helpers';
import { inEachTier } from '../harness/tiers';

class Sprite {
  heard = [];
  hear(...args) {
    this.heard.push(args);
  }
}
const bound = (sprite) => bindMethod(sprite, sprite.hear);

inEachTier(() => {
  describe.each([
    ['no options', () => undefined],
    ['a priority', () => ({ priority: 1 })],
    ['a draining scope', () => ({ scope: new Scope(undefined, { drain: true }) })],
  ])('with %s', (_, options) => {
    it('gives each object its own call, and removes just the one that off names', () => {
      const [events, sprites] = [new EventDispatcher(), [new Sprite(), new Sprite()]];
      for (const sprite of sprites) events.on('tick', bound(sprite), options());
      events.emit('tick', 1);
      expect([events.off('tick', sprites[0].hear), events.off('tick', bound(sprites[0]))]).toEqual([
        false,
        true,
      ]);
      events.emit('tick', 1, 2, 3, 4);
      expect(sprites.map(({ heard }) => heard)).toEqual([[[1]], [[1], [1, 2, 3, 4]]]);
    });

    it('does so for a wildcard and a once', () => {
      const [events, sprite] = [new EventDispatcher(), new Sprite()];
      events.onAny(bound(sprite), options());
      events.once('tick', bound(sprite), options());
      events.emit('tick', 1);
      expect(sprite.heard).toEqual(expect.arrayContaining([['tick', 1], [1]]));
    });

    it('lets go of the object once it is disposed, though the subscription is kept', async () => {
      let kept;
      const subscribe = (sprite = new Sprite()) => {
        kept = new Signal().on(bound(sprite), options());
        kept.dispose();
        return sprite;
      };
      expect([await isCollected(subscribe), kept.active]).toEqual([true, false]);
    });
  });
});

it('gives a middleware its object, in a call that has outlived it too', async () => {
  const [commands, sprite] = [new CommandMap({ a() {} }), new Sprite()];
  commands.use((_, next) => Promise.resolve().then(next));
  const subscription = commands.use(bound(sprite));
  const call = commands.execute('a');
  subscription.dispose();
  await call;
  expect(sprite.heard).toHaveLength(1);
});

it('calls a Proxy for one through its trap', () => {
  const signal = new Signal();
  signal.on(new Proxy(bound(new Sprite()), { apply: () => 'trapped' }));
  expect(signal.collect()).toEqual(['trapped']);
});

it('is listed by an emitter as it was given', () => {
  const [emitter, listener] = [new EventEmitter(), bound(new Sprite())];
  dispatcherOf(emitter).on('tick', listener);
  dispatcherOf(emitter).once('tick', listener);
  expect([...emitter.listeners('tick'), ...emitter.rawListeners('tick')]).toEqual(
    Array(4).fill(listener),
  );
});
