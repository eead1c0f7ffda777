import { inspect } from 'node:util';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SceneNode } from '../../../src/extensions/scene';

const tags = (nodes) => Array.from(nodes, ({ tag }) => tag).join();

function crowd(size) {
  const parent = new SceneNode();
  const model = Array.from({ length: size }, (_, tag) => parent.addChild(new SceneNode({ tag })));
  return { parent, model };
}

it('gives arrays of many children that are true, and that later changes leave alone', () => {
  const step = fc.tuple(
    fc.constantFrom('first', 'first', 'last', 'middle', 'add', 'again'),
    fc.boolean(),
  );
  fc.assert(
    fc.property(fc.array(step, { maxLength: 30, size: 'max' }), (steps) => {
      const { parent, model } = crowd(300);
      const taken = [];
      for (const [step, reads] of steps) {
        if (step === 'add') model.push(parent.addChild(new SceneNode({ tag: `${taken.length}` })));
        else if (step === 'again') model.push(parent.addChild(model.shift()));
        else model.splice({ first: 0, middle: 9, last: -1 }[step], 1)[0].removeFromParent();
        if (!reads) continue;
        const { children } = parent;
        expect([children.length, children[0].tag, children.at(-1).tag]).toEqual([
          model.length,
          model[0].tag,
          model.at(-1).tag,
        ]);
        taken.push([children, tags(model)]);
      }
      for (const [children, expected] of taken) expect(tags(children)).toBe(expected);
    }),
    { numRuns: fc.readConfigureGlobal().numRuns / 5 },
  );
});

it.each([
  Array.isArray,
  Object.isFrozen,
  (array) => Object.keys(array).length,
  (array) => inspect(array, { depth: 0, maxArrayLength: 2 }),
  (array) => JSON.stringify(array).length,
  (array) => tags(array.toReversed()),
  (array) => [array[-1], array[300], array['01'], 5 in array],
  (array) => [
    Reflect.set(array, 0, 1),
    Reflect.deleteProperty(array, 0),
    Reflect.defineProperty(array, 'a', {}),
  ],
])('gives, just after a removal, what behaves as a frozen array (%#)', (use) => {
  const { parent, model } = crowd(300);
  parent.children[0].removeFromParent();
  expect(use(parent.children)).toEqual(use(Object.freeze(model.slice(1))));
});
