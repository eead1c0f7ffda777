import { beforeEach, expect, it, vi } from 'vitest';
import { STOP } from '../../../src';
import { SceneNode, Stage } from '../../../src/extensions/scene';
import { expectRefusal, throwing, thrownBy } from '../../harness/helpers';

const PHASES = ['down', 'move', 'up', 'cancel'];
let stage, calls;

/** Handlers that log, claim, and then do what `extra` says for the phase. */
const handlers = (name, extra = {}) =>
  Object.fromEntries(
    PHASES.map((phase) => [
      phase,
      (pointer) => (calls.push(`${name} ${phase}`), extra[phase]?.(pointer) ?? true),
    ]),
  );

function listening(name, extra?, options?) {
  const node = stage.addChild(new SceneNode());
  return Object.assign(node, { subscription: node.onPointer(handlers(name, extra), options) });
}

function batch() {
  const entries = PHASES.map((phase) => [
    phase,
    (pointers) => void calls.push(`batch ${phase} ${pointers.map(({ id }) => id)}`),
  ]);
  stage.pointers.onBatch(Object.fromEntries(entries));
}

const send = (phase, ids = [1]) => (
  stage.pointers.dispatch(
    phase,
    ids.map((id) => ({ id, x: 0, y: 0 })),
  ),
  calls.splice(0).join(', ')
);

beforeEach(() => {
  stage = new Stage();
  calls = [];
});

it('offers a pointer from front to back, and follows it to claimers only', () => {
  stage.pointers.on(handlers('plain'));
  listening('back');
  listening('front', { down: () => 'truthy' });
  stage.pointers.on(handlers('early', { down: () => false }), { priority: -1 });
  expect(['down', 'move', 'up', 'move'].map((phase) => send(phase))).toEqual([
    'early down, front down, back down, plain down',
    'back move, plain move',
    'back up, plain up',
    '',
  ]);
});

it('hides a swallowed pointer, and only that one, from those behind and from the batch', () => {
  batch();
  listening('back');
  const front = listening('front', { down: ({ id }) => id === 1 }, { swallow: true });
  expect(send('down', [1, 2, 3])).toBe(
    'front down, front down, back down, front down, back down, batch down 2,3',
  );
  expect(stage.pointers.dispatch('move', [{ id: 1, x: 0, y: 0 }])).toBe(true);
  front.dispose();
  expect(send('up', [1, 2])).toBe('front move, front cancel, back up, batch up 2');
});

it.each([
  ['paused', (node) => node.pause()],
  ['removed', (node) => node.removeFromParent()],
  ['disposed', (node) => node.dispose()],
  ['moved to another stage', (node) => new Stage().addChild(node)],
  ['unsubscribed', (node) => node.subscription.dispose()],
])('cancels a claimer once, at once, when it is %s', (_, change) => {
  let last;
  const node = listening('a', { cancel: (pointer) => (last = pointer) });
  send('down');
  stage.pointers.dispatch('move', [{ id: 1, x: 5, y: 6 }]);
  change(node);
  expect([calls.splice(0), last]).toEqual([['a move', 'a cancel'], { id: 1, x: 5, y: 6 }]);
  node.resume();
  expect(send('up')).toBe('');
});

it('keeps a claim when the node moves within its stage', () => {
  const node = listening('a');
  send('down');
  stage.addChild(new SceneNode()).addChild(node);
  expect(send('up')).toBe('a up');
});

it('cancels one that claims while it removes itself', () => {
  const node = listening('a', { down: () => node.dispose() });
  expect(send('down')).toBe('a down, a cancel');
});

it('skips one move after a STOP, and cancels those cut off from an up', () => {
  batch();
  listening('back');
  listening('front', { move: () => STOP, up: () => STOP });
  send('down');
  expect([send('move'), send('up')]).toEqual([
    'front move',
    'front up, back cancel, batch cancel 1',
  ]);
});

it('cancels a pointer that goes down twice, and ignores unknown ones', () => {
  batch();
  listening('a');
  expect([send('move'), send('up'), send('cancel')]).toEqual(['', '', '']);
  send('down');
  expect(send('down')).toBe('a cancel, batch cancel 1, a down, batch down 1');
});

it('loses no claim when a cancel handler puts the same pointer down again', () => {
  const press = () => void stage.pointers.dispatch('down', [{ id: 1, x: 0, y: 0 }]);
  listening('a', { cancel: press });
  send('down');
  expect([send('down'), send('up')]).toEqual(['a cancel, a down', 'a up']);
});

it('delivers every pointer and ends every claim when handlers throw', () => {
  listening('back', { up: throwing('back') });
  listening('front', { up: throwing('front') });
  send('down', [1, 2]);
  expect(thrownBy(() => send('up', [1, 2])).errors).toEqual(['front', 'back', 'front', 'back']);
  expect(send('cancel', [1, 2])).toBe('front up, back up, front up, back up');
});

it('has paused a whole subtree before a cancel handler runs', () => {
  const parent = listening('parent', { cancel: () => calls.push(child.scope.paused) });
  const child = parent.addChild(new SceneNode());
  child.after(1, () => {});
  for (const change of [() => parent.pause({ recursive: true }), () => parent.removeFromParent()]) {
    parent.resume({ recursive: true });
    send('down');
    change();
    expect(calls).toEqual(['parent cancel', true]);
  }
});

it('refuses bad arguments before it delivers anything', () => {
  listening('a');
  expectRefusal(
    () => send('press'),
    TypeError,
    'phase must be "down", "move", "up" or "cancel", not "press".',
  );
  expectRefusal(
    () => send('down', [1, NaN]),
    RangeError,
    'pointers[1].id must be a finite number, not NaN.',
  );
  expectRefusal(
    () => stage.onPointer({ up() {} }),
    TypeError,
    'handlers.down must be a function, not undefined.',
  );
  expectRefusal(() => stage.attach(null), TypeError, 'canvas must be a canvas element, not null.');
  expect(calls).toEqual([]);
});

it('warns when an async down tries to claim its pointer, and not when it only listens', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const { pointers } = new Stage();
  let claims = false;
  pointers.on({ down: async () => claims });
  async function press(id) {
    pointers.dispatch('down', [{ id, x: 0, y: 0 }]);
    await new Promise((resolve) => setTimeout(resolve));
    return warn.mock.calls.flat();
  }
  expect(await press(1)).toEqual([]);
  claims = true;
  expect(await press(2)).toEqual([expect.stringMatching(/async down handler cannot claim/)]);
  warn.mockRestore();
});
