// An emitter changes the way in which it keeps its names as they grow. No order of calls may show that.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { EventDispatcher, Scope } from '../../../../src';
import { CHANNELS } from '../../../../src/core/handles/anchor';

const WORDS = [...'abcdefghijklmn'];
const name = fc.oneof(
  { weight: 40, arbitrary: fc.constantFrom('a', 'b', 'c', '__proto__') },
  { weight: 40, arbitrary: fc.constantFrom(...WORDS) },
  { weight: 1, arbitrary: fc.constantFrom('', '7', 'reply 17', Symbol('s')) },
);
const action = fc.oneof(
  { weight: 100, arbitrary: fc.constantFrom('on', 'on', 'once', 'emit', 'clear', 'dispose') },
  { weight: 2, arbitrary: fc.constantFrom('paused', 'ended', 'route', 'clearAll') },
);

it('keeps the names in order of arrival, each with its own listeners', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(action, name), { maxLength: 80, size: 'max' }), (steps) => {
      const [events, model, heard] = [new EventDispatcher(), new Map(), []];
      const keep = (name, test) => {
        const left = model.get(name)?.filter(test) ?? [];
        if (left.length > 0) model.set(name, left);
        else model.delete(name);
      };
      steps.forEach(([action, name], id) => {
        const listeners = model.get(name) ?? [];
        if (action === 'emit') {
          events.emit(name);
          const running = listeners.filter(({ action }) => action !== 'paused');
          expect(heard.splice(0)).toEqual(running.map(({ id }) => id));
          keep(name, ({ action }) => action !== 'once');
        } else if (action === 'dispose') {
          listeners[0]?.subscription.dispose();
          keep(name, (each) => each !== listeners[0]);
        } else if (action === 'clear') void [events.clear(name), model.delete(name)];
        else if (action === 'clearAll') void [events.clearAll(), model.clear()];
        else if (action === 'route') events.enabled = true;
        else {
          const scope = new Scope();
          if (action === 'paused') scope.pause();
          if (action === 'ended') scope.dispose();
          const options = action === 'on' ? undefined : { scope, once: action === 'once' };
          const subscription = events.on(name, () => void heard.push(id), options);
          if (action !== 'ended') model.set(name, [...listeners, { id, action, subscription }]);
        }
        expect(events.eventNames().map((each) => [each, events.listenerCount(each)])).toEqual(
          Array.from(model, ([each, { length }]) => [each, length]),
        );
      });
    }),
    { numRuns: 5 * fc.readConfigureGlobal().numRuns },
  );
});

it('keeps them as keys just where the engine is taken for JavaScriptCore', ({ task }) => {
  const isKeyed = new EventDispatcher()[CHANNELS].constructor.name === 'KeyedChannels';
  expect(isKeyed).toBe(task.file.projectName === 'names as keys');
});
