import fc from 'fast-check';
import { expect, it } from 'vitest';
import { EventDispatcher, STOP } from '../../../src';
import { SceneNode, Stage } from '../../../src/extensions/scene';
import { inEachTier } from '../../harness/tiers';

const NODES = 7;
const which = fc.nat(NODES - 1);
const change = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({ do: fc.constant('add'), node: which, parent: fc.nat(NODES + 2) }),
  },
  {
    weight: 4,
    arbitrary: fc.record({
      do: fc.constantFrom('zIndex', 'globalZ'),
      node: which,
      value: fc.integer({ min: -1, max: 1 }),
    }),
  },
  {
    weight: 2,
    arbitrary: fc.record({
      do: fc.constantFrom('removeFromParent', 'pause', 'resume', 'resume', 'dispose'),
      node: which,
    }),
  },
);
const programs = (trigger) =>
  fc.tuple(
    fc.array(fc.oneof(change, trigger), { maxLength: 30, size: 'max' }),
    fc.array(
      fc.record({
        steps: fc.array(fc.oneof(change, change, trigger), { maxLength: 1 }),
        flavour: fc.nat(5),
      }),
      { minLength: NODES, maxLength: NODES },
    ),
  );

const isWithin = (node, top) =>
  node === top || (node?.parent !== undefined && isWithin(node.parent, top));

/** A stage of nodes, and a function that applies a step; `trigger` handles those that are no change. */
function world(trigger) {
  const stage = new Stage();
  const nodes = Array.from({ length: NODES }, (_, tag) => stage.addChild(new SceneNode({ tag })));
  let fuel = 100;
  function perform(step) {
    const node = nodes[step.node];
    const parent = nodes[step.parent] ?? stage;
    if (fuel-- <= 0) return;
    if (!node) trigger(step);
    else if ('value' in step) node[step.do] = step.value;
    else if (step.do !== 'add') node[step.do]();
    else if (!isWithin(parent, node) && !disposed.has(node) && !disposed.has(parent))
      parent.addChild(node);
  }
  const disposed = new Set();
  for (const node of nodes) {
    node.dispose = () => {
      for (const other of nodes) if (isWithin(other, node)) disposed.add(other);
      SceneNode.prototype.dispose.call(node);
    };
  }
  return { stage, nodes, perform, stop: () => (fuel = 0) };
}

function naiveDrawOrder(stage) {
  const visit = (node) => {
    const children = node.children.toSorted((a, b) => a.zIndex - b.zIndex);
    return [
      ...children.filter(({ zIndex }) => zIndex < 0).flatMap(visit),
      node,
      ...children.filter(({ zIndex }) => zIndex >= 0).flatMap(visit),
    ];
  };
  return visit(stage).sort((a, b) => a.globalZ - b.globalZ);
}

inEachTier(() => {
  it('calls node listeners in the order of a naive sort of the tree at the start of the emit', () => {
    fc.assert(
      fc.property(programs(fc.constant({ do: 'emit' })), ([main, scripts]) => {
        const events = new EventDispatcher();
        const hears = (node) => node.onStage && !node.scope.paused;
        const { stage, nodes, perform } = world(() => {
          const frontFirst = naiveDrawOrder(stage)
            .reverse()
            .filter((node) => node !== stage);
          const queue = [...frontFirst, ...nodes.filter(({ onStage }) => !onStage)];
          events.emit('hit', queue);
          expect(queue.filter(hears)).toEqual([]);
        });
        // `queue` is who may still be called: the next that can hear must be this one.
        const advance = (queue) =>
          void queue.splice(0, queue.some(hears) ? queue.findIndex(hears) : Infinity);
        events.on('hit', advance, { priority: -1 });
        for (const node of nodes) {
          node.listen(events, 'hit', (queue) => {
            expect(queue.shift()?.tag).toBe(node.tag);
            scripts[node.tag].steps.forEach(perform);
            advance(queue);
          });
        }
        main.forEach(perform);
      }),
    );
  });

  it('ends every claim in exactly one up or cancel', () => {
    const input = fc.record({
      do: fc.constantFrom('down', 'down', 'move', 'up', 'cancel'),
      id: fc.nat(1),
    });
    fc.assert(
      fc.property(programs(input), ([main, scripts]) => {
        const open = new Map();
        const faults = [];
        const { stage, nodes, perform, stop } = world(({ do: phase, id }) =>
          stage.pointers.dispatch(phase, [{ id, x: 0, y: 0 }]),
        );
        for (const node of nodes) {
          const { steps, flavour } = scripts[node.tag];
          const count = ({ id }, change) => {
            const key = `${node.tag}:${id}`;
            if (change === 0 && node.scope.paused) faults.push(`${key} is paused`);
            if (change <= 0 && !open.get(key)) faults.push(`${key} has no claim`);
            open.set(key, (open.get(key) ?? 0) + change);
          };
          const after = (change) => (pointer) => (
            count(pointer, change),
            steps.forEach(perform),
            flavour === 0 ? STOP : undefined
          );
          const down = (pointer) => (
            node.scope.paused && faults.push('down while paused'),
            steps.forEach(perform),
            flavour !== 1 && (count(pointer, 1), true)
          );
          node.onPointer(
            { down, move: after(0), up: after(-1), cancel: after(-1) },
            { swallow: flavour === 2 },
          );
        }
        main.forEach(perform);
        stop();
        stage.pointers.dispatch(
          'up',
          [0, 1].map((id) => ({ id, x: 0, y: 0 })),
        );
        expect([faults, [...open].filter(([, claims]) => claims !== 0)]).toEqual([[], []]);
      }),
    );
  });
});
