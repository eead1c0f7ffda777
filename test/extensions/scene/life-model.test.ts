import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SceneNode, Stage } from '../../../src/extensions/scene';

const NODES = 5;
const which = fc.nat(NODES - 1);
const change = fc.oneof(
  {
    weight: 5,
    arbitrary: fc.record({ do: fc.constant('add'), node: which, parent: fc.nat(NODES + 1) }),
  },
  { weight: 3, arbitrary: fc.record({ do: fc.constant('removeFromParent'), node: which }) },
  { weight: 1, arbitrary: fc.record({ do: fc.constant('dispose'), node: fc.nat(NODES) }) },
);
const script = fc.record({
  steps: fc.array(change, { maxLength: 2 }),
  throws: fc.boolean(),
  first: fc.boolean(),
});
const program = fc.tuple(
  fc.array(change, { maxLength: 20, size: 'max' }),
  fc.array(fc.option(script, { freq: 2 }), { minLength: 2 * NODES, maxLength: 2 * NODES }),
);

const isWithin = (node, top) => node === top || (node?.parent && isWithin(node.parent, top));

/** Runs a program over some nodes and two stages, and returns the rules that were broken. */
function faultsOf(main, scripts) {
  const faults = [];
  const disposed = new Set();
  class Node extends SceneNode {
    told = false;
    overrides = 0;
    ticks = 0;
    dispose() {
      this.overrides++;
      super.dispose();
    }
  }
  const nodes = Array.from({ length: NODES }, (_, tag) => new Node({ tag }));
  const all = [...nodes, new Stage(), new Stage()];
  let fuel = 60;

  function perform(step) {
    const [node, parent] = [all[step.node], all[step.parent]];
    if (fuel-- <= 0 || disposed.has(node)) return;
    if (step.do === 'dispose') for (const each of all) if (isWithin(each, node)) disposed.add(each);
    try {
      if (step.do !== 'add') node[step.do]();
      else if (!isWithin(parent, node) && !disposed.has(parent)) parent.addChild(node);
    } catch (error) {
      if (error instanceof Error && !error.errors) throw error;
    }
  }

  function hear(node, entering) {
    const { parent } = node;
    if (node.told === entering) faults.push(`${node.tag} was told the same twice`);
    node.told = entering;
    if (nodes.some((each) => each.parent && each.onStage !== each.parent.onStage)) {
      faults.push('a subtree is half moved');
    }
    // A listener before this one may have moved it since the emit began.
    if (scripts[2 * node.tag + Number(entering)]?.first || !(parent instanceof Node)) return;
    if (entering ? !parent.told : parent.told && !parent.onStage)
      faults.push(`${node.tag} came before its parent`);
  }

  for (const node of nodes) {
    node.every(1, () => node.ticks++);
    for (const entering of [false, true]) {
      const signal = entering ? node.entered : node.exited;
      const script = scripts[2 * node.tag + Number(entering)];
      signal.on(() => hear(node, entering));
      if (!script) continue;
      const listener = () => {
        script.steps.forEach(perform);
        if (script.throws) throw 'mine';
      };
      signal.on(listener, { priority: script.first ? -1 : 1 });
    }
  }

  for (const step of main) {
    perform(step);
    for (const node of nodes)
      if (node.told !== node.onStage) faults.push(`${node.tag} was not told`);
  }

  fuel = 0;
  const last = new Stage();
  for (const node of nodes) {
    if (disposed.has(node)) continue;
    try {
      last.addChild(node);
    } catch {
      // Its listeners may throw.
    }
  }
  last.scheduler.tick(1);
  for (const node of nodes) {
    const isAlive = !disposed.has(node);
    const seen = [
      node.ticks,
      1 - node.overrides,
      node.entered.on(() => {}).active,
      node.exited.listenerCount > 0,
    ];
    if (seen.some((value) => Number(value) !== Number(isAlive)))
      faults.push(`${node.tag} ends as ${seen}`);
  }
  return faults;
}

it("keeps the rules of a node's life, whatever its listeners do or throw", () => {
  fc.assert(
    fc.property(program, ([main, scripts]) => void expect(faultsOf(main, scripts)).toEqual([])),
    { numRuns: 4 * fc.readConfigureGlobal().numRuns },
  );
});
