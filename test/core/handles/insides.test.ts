import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import { CommandHistory, CommandMap, EventDispatcher, Scope, Signal } from '../../../src';
import { SceneNode, Stage } from '../../../src/extensions/scene';
import { by, Scheduler } from '../../../src/extensions/time';
import { classes, subscriptions } from './subjects';

const noop = () => {};

/** The objects that can be reached from `root` through own properties. */
function reach(root, keysOf) {
  const found = new Set([root]);
  for (const object of found) {
    for (const key of keysOf(object)) {
      if (typeof object[key] === 'object' && object[key]) found.add(object[key]);
    }
  }
  return [...found];
}

describe.each(Object.keys(subscriptions))('a %s', (kind) => {
  it('has no keys, and turns into JSON', () => {
    const [handle] = subscriptions[kind]();
    expect(Object.keys(handle)).toEqual([]);
    expect(JSON.parse(JSON.stringify({ handle })).handle).toMatchObject({
      active: true,
      paused: false,
    });
    expect(inspect(handle)).toMatch(/^\w+ \{ active: true, paused: false.* \}$/);
  });

  it('still works, as does its source, after a deep freeze that follows symbols too', () => {
    const [handle, isCalled] = subscriptions[kind]();
    reach({ handle }, Reflect.ownKeys).forEach(Object.freeze);
    const seen = ['pause', 'resume', 'dispose'].map((step) => (handle[step](), isCalled()));
    expect(seen).toEqual([false, true, false]);
  });
});

describe.each(Object.keys(classes))('%s', (name) => {
  const [create, tour] = classes[name];
  const same = (value) => value;

  it('works after a deep freeze', async () => {
    const frozen = create();
    reach(frozen, Reflect.ownKeys).forEach(Object.freeze);
    expect(await tour(frozen, same)).toEqual(await tour(create(), same));
  });

  it('prints briefly, turns into JSON, and equals another new one', () => {
    const text = inspect(create());
    expect(text).toMatch(new RegExp(`^${name} \\{\\s+\\w+: `));
    expect(text.length).toBeLessThan(300);
    expect(JSON.stringify(create())).toMatch(/^\{/);
    expect(create()).toEqual(create());
  });
});

it('prints what each kind of object holds', () => {
  const events = new EventDispatcher();
  const scope = new Scope();
  for (const name of ['hit', 'hit', 'ready']) events.on(name, noop, { scope });
  events.onAny(noop);
  const history = new CommandHistory();
  history.execute({ label: 'Type', execute: noop, undo: noop });
  const scheduler = new Scheduler();
  scheduler.after(1, noop);
  const node = new Stage().addChild(new SceneNode({ name: 'hero', x: 5 }));
  class Saved extends Signal {
    path = 'a.txt';
  }
  const all = [events, scope, history, scheduler, node, new CommandMap({ open: noop })];
  all.push(new Saved(), new Signal().on(noop, { priority: 2 }), by(5, { x: 1 }));
  expect(all.map((each) => inspect(each, { breakLength: 200 }))).toEqual([
    'EventDispatcher { listeners: { hit: 2, ready: 1 }, wildcards: 1 }',
    'Scope { active: true, paused: false, holding: 3 }',
    "CommandHistory { canUndo: true, undoLabel: 'Type', canRedo: false, isSaved: false }",
    'Scheduler { started: false, timeScale: 1, actions: 0, frameCallbacks: 0, timers: 1 }',
    "SceneNode { name: 'hero', x: 5, visible: true, onStage: true, children: 0 }",
    "CommandMap { commands: [ 'open' ] }",
    "Saved { path: 'a.txt', listeners: 0 }",
    'Listener { active: true, paused: false, priority: 2 }',
    "AnyAction { duration: 5, properties: [ 'x' ] }",
  ]);
});

it('lets no walk from a node reach its parent or its stage', () => {
  const node = new Stage().addChild(new SceneNode());
  node.onFrame(noop);
  expect(reach(node, Object.keys)).toEqual([node]);
});
