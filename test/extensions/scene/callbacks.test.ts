import { beforeEach, expect, it, vi } from 'vitest';
import { EventDispatcher, Scope } from '../../../src';
import { removeSelf, SceneNode, Stage } from '../../../src/extensions/scene';
import { by, call, delay, sequence } from '../../../src/extensions/time';
import { isCollected, settled } from '../../harness/helpers';

let stage, events, calls, node;
const log = (name) => () => void calls.push(name);
const round = (on = stage) => (events.emit('hit'), on.scheduler.tick(10), calls.splice(0));

function registerAll(options?) {
  return [
    node.listen(events, 'hit', log('event'), options),
    node.onFrame(log('frame'), options),
    node.every(20, log('timer'), options),
    node.run(by(100, { x: 100 }), options),
  ];
}

beforeEach(() => {
  stage = new Stage();
  events = new EventDispatcher();
  node = new SceneNode();
  calls = [];
});

it('hears negative priorities, nodes from front to back, then the rest, onAny included', () => {
  events.on('hit', log('zero'));
  events.onAny(log('any'));
  events.on('hit', log('negative'), { priority: -1e-9 });
  const [back, front] = ['back', 'front'].map((name) => {
    const made = stage.addChild(new SceneNode());
    made.listen(events.view, 'hit', log(name));
    return made;
  });
  front.listen(events, 'hit', () => (back.zIndex = 1));
  expect([round(), round()]).toEqual([
    ['negative', 'front', 'back', 'zero', 'any'],
    ['negative', 'back', 'front', 'zero', 'any'],
  ]);
});

it('does not sort an unchanged tree again', () => {
  for (const each of [node, new SceneNode()]) stage.addChild(each).listen(events, 'hit', () => {});
  round();
  const sort = vi.spyOn(Array.prototype, 'sort');
  node.zIndex = 0;
  node.x = 5;
  round();
  const sorts = sort.mock.calls.length;
  sort.mockRestore();
  expect(sorts).toBe(0);
});

it('waits off the stage, and goes on from where it was, on another stage too', () => {
  registerAll();
  expect(round()).toEqual([]);
  stage.addChild(node);
  expect(round()).toEqual(['event', 'frame']);
  node.removeFromParent();
  expect([round(), node.x]).toEqual([[], 10]);
  const other = new Stage();
  other.addChild(node);
  expect([round(stage), round(other), node.x]).toEqual([
    ['event'],
    ['event', 'frame', 'timer'],
    20,
  ]);
});

it("keeps a timer's key, and reports to the stage's onError, after it has moved", async () => {
  const onError = vi.fn();
  stage = new Stage({ onError });
  node.after(5, log('old'), { key: 'k' });
  node.run(call(() => Promise.reject('late')));
  stage.addChild(node);
  node.after(5, log('new'), { key: 'k' });
  stage.after(5, log("another node's"), { key: 'k' });
  expect(round()).toEqual(['new', "another node's"]);
  await settled();
  expect(onError.mock.calls).toEqual([['late']]);
});

it('goes on after the stage that it had left is disposed', () => {
  stage.addChild(node);
  registerAll();
  round();
  node.removeFromParent();
  stage.dispose();
  const other = new Stage();
  other.addChild(node);
  expect([round(other), node.x]).toEqual([['event', 'frame', 'timer'], 20]);
});

it('loses no time when it leaves and returns in every tick', () => {
  stage.addChild(node).every(20, log('timer'));
  stage.onFrame(() => (node.removeFromParent(), stage.addChild(node)));
  expect([round(), round()]).toEqual([[], ['timer']]);
});

it('looks at no node that does not listen, to order those that do', () => {
  const crowd = Array.from({ length: 1000 }, () => stage.addChild(new SceneNode()));
  for (const each of crowd.slice(0, 2)) each.listen(events, 'hit', () => {});
  round();
  const sort = vi.spyOn(Array.prototype, 'sort');
  crowd.pop().dispose();
  stage.addChild(node).zIndex = 1;
  round();
  const unconcerned = sort.mock.contexts.length;
  crowd[0].zIndex = 1;
  round();
  const longest = Math.max(...sort.mock.contexts.map(({ length }) => length));
  sort.mockRestore();
  expect([unconcerned, longest]).toEqual([0, 3]);
});

it('starts the work of a node that enters during a tick with the next', () => {
  registerAll();
  node.after(0, log('now'));
  stage.run(call(() => stage.addChild(node)));
  expect([round(), round()]).toEqual([[], ['event', 'frame', 'now']]);
});

it('keeps a pause by hand through leaving and entering', () => {
  const parent = stage.addChild(new SceneNode());
  parent.addChild(node);
  registerAll();
  parent.pause();
  expect(round()).toEqual(['event', 'frame']);
  parent.pause({ recursive: true });
  parent.removeFromParent();
  stage.addChild(parent);
  expect(round()).toEqual([]);
  parent.resume({ recursive: true });
  expect(round()).toEqual(['event', 'frame', 'timer']);
});

it("also obeys a scope of the caller's", () => {
  const scope = new Scope();
  const all = (stage.addChild(node), registerAll({ scope }));
  scope.pause();
  expect(round()).toEqual([]);
  scope.dispose();
  expect([...all, ...registerAll({ scope })].filter(({ active }) => active)).toEqual([]);
  expect(() => registerAll({ scope: 1 })).toThrow('scope must be a Scope, not 1.');
  expect(events.listenerCount('hit')).toBe(0);
});

it('ends a whole subtree with removeSelf, which completes its run', async () => {
  const parent = stage.addChild(new SceneNode());
  parent.addChild(node);
  const all = registerAll();
  const run = parent.run(sequence(delay(5), removeSelf()));
  round();
  expect([await run.finished, stage.children, round()]).toEqual([true, [], []]);
  expect([...all, ...registerAll()].filter(({ active }) => active)).toEqual([]);
});

it('lets go of a disposed node', async () => {
  stage.listen(events, 'hit', () => {});
  const disposed = () => {
    node = stage.addChild(new SceneNode());
    registerAll();
    node.onPointer({ down: () => true });
    stage.pointers.dispatch('down', [{ id: 1, x: 0, y: 0 }]);
    round();
    const made = node;
    node = made.dispose();
    return made;
  };
  expect(await isCollected(disposed)).toBe(true);
});

it('ends everything with the stage', () => {
  const all = [
    stage.scheduler.start(),
    stage.scheduler.every(1, () => {}),
    stage.pointers.onBatch({}),
    stage.pointers.on({ down() {} }),
  ];
  stage.dispose();
  expect([all.filter(({ active }) => active), stage.onStage]).toEqual([[], false]);
});
