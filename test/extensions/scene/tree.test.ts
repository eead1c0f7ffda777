import { beforeEach, describe, expect, it } from 'vitest';
import { ClearedError } from '../../../src';
import { SceneNode, Stage } from '../../../src/extensions/scene';
import { expectRefusal, throwing, thrownBy } from '../../harness/helpers';

let stage;
const add = (parent, name, options = {}) => parent.addChild(new SceneNode({ name, ...options }));
const names = (nodes) => nodes.map(({ name }) => name).join(' ');
const near = (x, y) => ({ x: expect.closeTo(x, 9), y: expect.closeTo(y, 9) });

beforeEach(() => void (stage = new Stage({ name: 'stage' })));

describe('the tree', () => {
  it('moves a child from parent to parent, and finds children by name and tag', () => {
    const [a, b] = [add(stage, 'a', { tag: 1 }), add(stage, 'b', { tag: 2 })];
    const before = stage.children;
    expect([stage.childByName('b'), stage.childByTag(1), stage.childByName('c')]).toEqual([
      b,
      a,
      undefined,
    ]);
    a.addChild(b);
    expect([names(before), names(stage.children), b.parent === a, b.onStage]).toEqual([
      'a b',
      'a',
      true,
      true,
    ]);
    a.removeFromParent();
    a.removeFromParent();
    expect([a.parent, b.onStage, stage.children]).toEqual([undefined, false, []]);
  });

  it('refuses cycles, stages and disposed nodes, and changes nothing', () => {
    const a = add(stage, 'a');
    const c = add(add(a, 'b'), 'c');
    const gone = add(stage, 'gone');
    gone.dispose();
    gone.dispose();
    expectRefusal(
      () => c.addChild(a),
      RangeError,
      'Cannot add "a" to "c": a node cannot be below itself.',
    );
    expectRefusal(
      () => c.addChild(c),
      RangeError,
      'Cannot add "c" to "c": a node cannot be below itself.',
    );
    expectRefusal(
      () => c.addChild(new Stage()),
      RangeError,
      'Cannot add "" to "c": a stage is always a root.',
    );
    expectRefusal(
      () => a.addChild(gone),
      RangeError,
      'Cannot add "gone" to "a": a disposed node cannot be used again.',
    );
    expect(() => gone.addChild(a)).toThrow(/disposed/);
    expectRefusal(() => a.addChild({}), TypeError, 'child must be a SceneNode, not object.');
    expectRefusal(() => (a.zIndex = NaN), RangeError, 'zIndex must be a finite number, not NaN.');
    expectRefusal(
      () => new SceneNode({ x: '1' }),
      TypeError,
      'x must be a finite number, not "1".',
    );
    expect(names(stage.drawOrder())).toBe('stage a b c');
  });

  it('announces entering and leaving once the whole subtree has moved, past errors', () => {
    const a = new SceneNode({ name: 'a' });
    const b = add(a, 'b');
    const log = [];
    for (const node of [a, b]) {
      node.entered.on(() => log.push(`+${node.name} ${b.onStage}`));
      node.exited.on(() => log.push(`-${node.name} ${b.onStage}`));
    }
    a.entered.once(throwing('oops'));
    expect(thrownBy(() => stage.addChild(a))).toBe('oops');
    add(stage, 'other').addChild(a);
    a.dispose();
    expect(log).toEqual(['+a true', '+b true', '-a false', '-b false']);
  });

  it('says nothing of a node that a listener took off again before its turn', () => {
    const a = new SceneNode();
    const b = add(a, 'b');
    const log = [];
    a.entered.on(() => b.removeFromParent());
    b.entered.on(() => log.push('entered'));
    b.exited.on(() => log.push('exited'));
    stage.addChild(a);
    expect(log).toEqual([]);
  });

  it("tells the children's exit when a listener disposes the parent on its own", () => {
    const parent = add(stage, 'parent');
    const log = [];
    parent.exited.on(() => parent.dispose());
    for (const node of [parent, add(parent, 'child')]) node.exited.on(() => log.push(node.name));
    parent.removeFromParent();
    expect(log).toEqual(['parent', 'child']);
  });

  it('tells at once of a child that the only listener of its parent adds', () => {
    const [parent, child, log] = [new SceneNode(), new SceneNode(), []];
    child.entered.on(() => log.push('entered'));
    parent.entered.on(() => log.push(parent.addChild(child).onStage));
    stage.addChild(parent);
    expect(log).toEqual(['entered', true]);
  });

  it.each([1, 2])('ends a node that its listeners move to and fro (%d a signal)', (listeners) => {
    const node = new SceneNode();
    for (let count = 0; count < listeners; count++) {
      node.entered.on(() => node.removeFromParent());
      node.exited.on(() => stage.addChild(node));
    }
    expect(() => stage.addChild(node)).toThrow(/^Runaway recursion/);
  });

  it.each([false, true])(
    'leaves nobody waiting on a disposed node (signals used before: %s)',
    async (used) => {
      const node = add(stage, 'node');
      const early = used && node.entered.next().catch((error) => error);
      node.dispose();
      const late = await node.exited.next().catch((error) => error);
      expect([await (early || late), late]).toEqual(Array(2).fill(expect.any(ClearedError)));
      expect([node.entered.on(() => {}).active, (await node.entered.stream().next()).done]).toEqual(
        [false, true],
      );
    },
  );

  it('works 10,000 deep', () => {
    const top = new SceneNode();
    let leaf = top;
    for (let depth = 0; depth < 10_000; depth++) leaf = add(leaf, `n${depth}`, { x: 1 });
    stage.addChild(top);
    top.pause({ recursive: true });
    expect([
      stage.drawOrder().length,
      stage.find('//n9999').length,
      leaf.toWorld({ x: 0, y: 0 }).x,
    ]).toEqual([10_002, 1, 10_000]);
    stage.dispose();
    expect(leaf.scope.disposed).toBe(true);
  });
});

it.each([
  ['off the stage', (node) => node.removeFromParent(), []],
  ['to another stage', (node) => new Stage().addChild(node), ['hand entered', 'card entered']],
])("tells of a node that a pointer's cancel puts under one that moves %s", (_, move, entries) => {
  const [table, told] = [new Stage(), []];
  const [card, hand] = ['card', 'hand'].map((name) => {
    const node = table.addChild(new SceneNode());
    for (const signal of ['entered', 'exited'])
      node[signal].on(() => void told.push(`${name} ${signal}`));
    return node;
  });
  hand.onPointer({ down: () => true, cancel: () => void hand.addChild(card) });
  table.pointers.dispatch('down', [{ id: 0, x: 0, y: 0 }]);
  move(hand);
  expect(told.filter((line) => line.endsWith('exited'))).toEqual(['hand exited', 'card exited']);
  expect(told.filter((line) => line.endsWith('entered'))).toEqual(entries);
});

it('draws negative children, the node, the others, and then sorts by globalZ', () => {
  const a = add(stage, 'a', { zIndex: 1 });
  add(stage, 'b');
  add(stage, 'c', { zIndex: -1 });
  add(stage, 'd');
  add(a, 'behind', { zIndex: -5 });
  add(a, 'front');
  expect(names(stage.drawOrder())).toBe('c stage b d behind a front');
  expect(stage.drawOrder()).toBe(stage.drawOrder());
  a.globalZ = -1;
  expect(names(stage.drawOrder())).toBe('a c stage b d behind front');
});

describe('coordinates', () => {
  it('turns clockwise around the anchor, with y down', () => {
    const parent = add(stage, 'parent', { x: 100, y: 100, scaleX: 2, scaleY: 2 });
    const node = add(parent, 'node', {
      x: 10,
      width: 20,
      height: 10,
      anchorX: 0.5,
      anchorY: 0.5,
      rotation: 90,
    });
    expect(node.toWorld({ x: 20, y: 5 })).toEqual(near(120, 120));
    expect(node.toLocal({ x: 120, y: 120 })).toEqual(near(20, 5));
    expect([node.contains({ x: 120, y: 119 }), node.contains({ x: 131, y: 100 })]).toEqual([
      true,
      false,
    ]);
  });

  it('skews as CSS does, and comes back', () => {
    expect(new SceneNode({ skewX: 45 }).toWorld({ x: 0, y: 10 })).toEqual(near(10, 10));
    expect(new SceneNode({ skewY: 45 }).toWorld({ x: 10, y: 0 })).toEqual(near(10, 10));
    const node = new SceneNode({ skewX: 20, skewY: -10, rotation: 33, scaleX: -2, x: 5 });
    expect(node.toLocal(node.toWorld({ x: 3, y: 4 }))).toEqual(near(3, 4));
  });

  it('contains its top left edge, not its bottom right, and nothing at scale 0', () => {
    const node = add(stage, 'node', { width: 10, height: 10 });
    const hits = () =>
      [
        [0, 0],
        [10, 5],
        [5, 10],
        [-1, 5],
        [5, -1],
      ].map(([x, y]) => node.contains({ x, y }));
    expect(hits()).toEqual([true, false, false, false, false]);
    stage.scaleX = 0;
    expect(hits()).not.toContain(true);
  });
});

it("lets a hidden dialog's button pass the tap on to a visible one", () => {
  const box = { width: 10, height: 10 };
  const dialog = new SceneNode();
  const buttons = [add(stage, 'visible', box), add(stage.addChild(dialog), 'in the dialog', box)];
  const tapped = [];
  for (const button of buttons) {
    const handlers = {
      down: (pointer) => button.hits(pointer),
      up: () => tapped.push(button.name),
    };
    button.onPointer(handlers, { swallow: true });
  }
  for (dialog.visible of [true, false]) {
    for (const phase of ['down', 'up']) stage.pointers.dispatch(phase, [{ id: 1, x: 5, y: 5 }]);
  }
  expect(tapped).toEqual(['in the dialog', 'visible']);
  expect([dialog, ...buttons].map(({ shown }) => shown)).toEqual([false, true, false]);
  expect(buttons[0].hits({ x: 50, y: 5 })).toBe(false);
});

describe('find', () => {
  beforeEach(() => {
    add(add(add(stage, 'wave'), 'enemy1'), 'gun');
    add(stage, 'enemy22');
    add(stage, 'enemy3x');
  });

  it.each([
    ['enemy\\d+', 'enemy22'],
    ['//enemy\\d+', 'enemy22 enemy1'],
    ['wave/.*/gun', 'gun'],
    ['//enemy1/gun', 'gun'],
    ['wave|enemy', 'wave'],
    ['wave/..', ''],
  ])('%s gives "%s"', (pattern, expected) => expect(names(stage.find(pattern))).toBe(expected));

  it('starts from the parent after /..', () => {
    expect(names(stage.childByName('wave').find('enemy.*/..'))).toBe('enemy22 enemy3x');
  });

  it.each(['', '//', 'a//b', '/a', 'enemy(', 'a)(b'])('refuses "%s"', (pattern) => {
    expect(() => stage.find(pattern)).toThrow(`Invalid search pattern "${pattern}"`);
  });
});
