import { expect, it } from 'vitest';
import { usePage } from './browser';

const session = usePage('test/browser/fixture');

async function open(style = {}, query?) {
  await session.open(query);
  await session.page.waitForFunction(() => window.input);
  await session.page.evaluate(
    (style) =>
      void Object.assign(window.canvas.style, { position: 'absolute', left: 0, top: 0 }, style),
    style,
  );
  return session.page;
}

const heard = () => session.page.evaluate(() => window.heard);

it.each([
  [{ width: '400px', height: '400px' }, 100, 100, '50,25'],
  [{ width: '400px', border: '10px solid', padding: '20px' }, 130, 80, '50,25'],
  [
    { transform: 'translate(300px) rotate(90deg) scale(2)', transformOrigin: '0 0' },
    250,
    100,
    '50,25',
  ],
  [{ zoom: 2 }, 200, 100, '100,50'],
  [{ zoom: 2, width: '400px', border: '10px solid', padding: '20px' }, 260, 160, '50,25'],
])('gives canvas pixels under %o', async (style, x, y, expected) => {
  await (await open(style)).mouse.click(x, y);
  expect(await heard()).toEqual([`down ${expected}`, `up ${expected}`]);
});

it('gives canvas pixels under the zoom of an ancestor', async () => {
  const page = await open();
  await page.evaluate(() => void (document.body.style.zoom = '0.5'));
  await page.mouse.click(50, 25);
  expect(await heard()).toEqual(['down 100,50', 'up 100,50']);
});

// Chromium's own input has no eraser that a test can press.
it("follows a pen's eraser", async () => {
  const page = await open();
  await page.evaluate(() => {
    const steps = [
      ['down', 10, 5, 32],
      ['move', 20, -1, 32],
      ['up', 20, 5, 0],
    ];
    for (const [type, clientX, button, buttons] of steps) {
      const init = { pointerId: 9, pointerType: 'pen', clientX, clientY: 5, button, buttons };
      window.canvas.dispatchEvent(new PointerEvent(`pointer${type}`, init));
    }
  });
  expect(await heard()).toEqual(['down 10,5', 'up 20,5']);
});

it("gives a pointer the DOM's event, and can still clone it", async () => {
  const page = await open();
  await page.evaluate(() => {
    window.seen = [];
    const see = (pointer) =>
      window.seen.push([pointer.event.type, pointer.event.shiftKey, structuredClone(pointer)]) > 0;
    window.stage.pointers.on({ down: see, up: see }, { priority: -1 });
  });
  await page.keyboard.down('Shift');
  await page.mouse.click(10, 20);
  expect(await page.evaluate(() => window.seen)).toEqual(
    ['pointerdown', 'pointerup'].map((type) => [type, true, { id: 1, x: 10, y: 20 }]),
  );
});

it.each(['pause', 'dispose'])(
  'cancels the pointers that are down on %s, and hears no more',
  async (method) => {
    const page = await open();
    await page.mouse.move(10, 20);
    await page.mouse.down();
    await page.evaluate((method) => window.input[method](), method);
    await page.mouse.up();
    await page.mouse.click(30, 30);
    expect(await heard()).toEqual(['down 10,20', 'cancel 10,20']);
    expect(await page.evaluate(() => window.canvas.style.touchAction)).toBe(
      method === 'pause' ? 'none' : '',
    );
  },
);

it.each([
  ['loses its capture', () => window.canvas.releasePointerCapture(1)],
  ['leaves the page', () => window.canvas.remove()],
])('cancels a pointer when the canvas %s', async (_, change) => {
  const page = await open();
  await page.mouse.move(10, 20);
  await page.mouse.down();
  await page.mouse.move(12, 20);
  await page.evaluate(change);
  await page.mouse.move(500, 500);
  await page.mouse.up();
  expect(await heard()).toEqual(['down 10,20', 'cancel 12,20']);
});

it('carries on in the loop, after one try, where the policy forbids callwire/compile', async () => {
  const page = await open({}, '?compile');
  expect(await page.evaluate(() => window.calls)).toBe(50_000);
  await expect
    .poll(() => session.problems.filter((text) => text.startsWith('violation')))
    .toHaveLength(1);
  session.problems.length = 0;
});

it.each([
  ['', 1, 0],
  ['?precompiled', 3, 0],
  ['?compile&precompiled', 3, 1],
])(
  'with "%s" calls three listeners from %d places, with %d violations',
  async (query, places, violations) => {
    const page = await open({}, query);
    expect(await page.evaluate(() => window.callSites.size)).toBe(places);
    await expect
      .poll(() => session.problems.filter((text) => text.startsWith('violation')))
      .toHaveLength(violations);
    session.problems.length = 0;
  },
);

it('follows the primary button while another is held', async () => {
  const page = await open();
  await page.evaluate(() => addEventListener('contextmenu', (event) => event.preventDefault()));
  const { mouse } = page;
  const steps = [
    [10, 'down', 'right'],
    [20, 'down', 'left'],
    [30, 'up', 'left'],
    [40, 'down', 'left'],
    [50, 'up', 'right'],
    [60, 'down', 'middle'],
    [70, 'up', 'left'],
    [80, 'up', 'middle'],
  ];
  for (const [x, method, button] of steps) {
    await mouse.move(x, 5);
    await mouse[method]({ button });
  }
  expect(await heard()).toEqual(['down 20,5', 'up 30,5', 'down 40,5', 'up 70,5']);
});

it('hears presses under pointer lock', async () => {
  const page = await open();
  await page.evaluate(() =>
    window.canvas.addEventListener('click', () => window.canvas.requestPointerLock(), {
      once: true,
    }),
  );
  await page.mouse.click(10, 20);
  await page.waitForFunction(() => document.pointerLockElement);
  await page.mouse.down();
  await page.mouse.up();
  expect((await heard()).map((line) => line.split(' ')[0])).toEqual(['down', 'up', 'down', 'up']);
});

it('shows a batch listener whole runs of real fingers, however late it comes', async () => {
  const page = await open();
  await session.touch('Start', [10, 10]);
  await page.evaluate(() => {
    window.batches = [];
    const log = (phase) => [
      phase,
      (all) => window.batches.push(`${phase} ${all.map(({ x }) => x)}`),
    ];
    window.stage.pointers.onBatch(Object.fromEntries(['down', 'move', 'up', 'cancel'].map(log)));
  });
  await session.touch('Start', [10, 10], [50, 10]);
  await session.touch('Move', [30, 10], [80, 10]);
  await session.touch('End');
  await expect
    .poll(() => page.evaluate(() => window.batches))
    .toEqual(['down 50', 'move 80', 'up 80']);
});

it('goes on ticking after the clock has stepped back', async () => {
  const page = await open();
  const ticks = await page.evaluate(async () => {
    const { scheduler } = window.stage;
    const ticks = [];
    scheduler.start();
    performance.now = () => 0;
    await new Promise((done) => scheduler.onFrame((dt) => ticks.push(dt) === 2 && done()));
    return ticks;
  });
  expect(ticks).toEqual([0, 0]);
});
