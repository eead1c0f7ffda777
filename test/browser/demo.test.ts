import { beforeEach, describe, expect, it } from 'vitest';
import { usePage } from './browser';

const session = usePage('examples/demo');
const CORAL = '239,100,97,255';
const BLANK = '0,0,0,0';
let page;

/** One example, addressed in the pixels of its canvas, which CSS shows at under half that size. */
async function example(id, query?) {
  await session.open(query);
  const canvas = page.locator(`#${id} canvas`);
  const box = await canvas.boundingBox();
  const at = (x, y) => [
    box.x + 1 + (x * (box.width - 2)) / 1000,
    box.y + 1 + (y * (box.height - 2)) / 760,
  ];
  const pixels = (points) =>
    canvas.evaluate(async (element, points) => {
      await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
      const { data } = element.getContext('2d').getImageData(0, 0, 1000, 760);
      return points.map(([x, y]) => data.slice(4 * (1000 * y + x), 4 * (1000 * y + x + 1)).join());
    }, points);
  return {
    at,
    pixels,
    text: (selector) => expect.poll(() => page.locator(`#${id} ${selector}`).textContent()),
    click: (x, y) => page.mouse.click(...at(x, y)),
    async drag(from, ...rest) {
      await page.mouse.move(...at(...from));
      await page.mouse.down();
      for (const point of rest) await page.mouse.move(...at(...point), { steps: 2 });
      await page.mouse.up();
    },
  };
}

beforeEach(() => void ({ page } = session));

it('is served under a policy that really blocks inline scripts', async () => {
  const policy = (await session.open()).headers()['content-security-policy'];
  expect(policy).toMatch(/^default-src 'none'; script-src 'self';/);
  await page.addScriptTag({ content: 'window.ran = true' }).catch(() => {});
  await expect.poll(() => session.problems.join()).toMatch(/violation/);
  await page.waitForTimeout(200);
  session.problems.length = 0;
});

describe('the drawing pad', () => {
  it('draws where the mouse is, and undoes by button and by key', async () => {
    const pad = await example('pad');
    const ink = () =>
      pad.pixels([
        [300, 200],
        [300, 215],
      ]);
    await pad.drag([100, 200], [500, 200]);
    expect(await ink()).toEqual([CORAL, BLANK]);
    await page.getByRole('button', { name: 'Undo' }).click();
    expect(await ink()).toEqual([BLANK, BLANK]);
    for (const [keys, count] of [
      ['Control+y', '1 stroke'],
      ['Delete', '0 strokes'],
      ['Control+z', '1 stroke'],
    ]) {
      await page.keyboard.press(keys);
      await pad.text('output').toBe(count);
    }
    await page.getByRole('button', { name: 'Clear' }).click();
    expect(await ink()).toEqual([BLANK, BLANK]);
  });

  it('obeys the slider, the checkbox and the text field', async () => {
    const pad = await example('pad');
    await page.getByLabel('Width').fill('40');
    await page.getByLabel('Dotted').check();
    await pad.drag([100, 200], [500, 200]);
    expect(
      await pad.pixels([
        [180, 215],
        [140, 200],
      ]),
    ).toEqual([CORAL, BLANK]);

    const captionRow = Array.from({ length: 100 }, (_, x) => [40 + x, 705]);
    expect(new Set(await pad.pixels(captionRow)).size).toBe(1);
    await page.getByLabel('Caption').pressSequentially('Hello');
    await page.keyboard.press('Delete');
    expect(new Set(await pad.pixels(captionRow)).size).toBeGreaterThan(1);
    await pad.text('output').toBe('1 stroke');
  });

  it('draws as its controls show after Back', async () => {
    const pad = await example('pad');
    await page.getByLabel('Width').fill('40');
    await page.getByLabel('Dotted').check();
    await page.getByLabel('Caption').fill('Hello');
    await session.open('?elsewhere');
    await page.goBack();
    await expect.poll(() => page.getByLabel('Width').inputValue()).toBe('40');
    await pad.drag([100, 200], [500, 200]);
    expect(
      await pad.pixels([
        [180, 215],
        [140, 200],
      ]),
    ).toEqual([CORAL, BLANK]);
    const captionRow = Array.from({ length: 100 }, (_, x) => [40 + x, 705]);
    expect(new Set(await pad.pixels(captionRow)).size).toBeGreaterThan(1);
  });

  it('undoes a stroke by finger, not the caption, on a layout with other letters', async () => {
    const { at, text } = await example('pad');
    await page.getByLabel('Caption').pressSequentially('Hello');
    await session.touch('Start', at(100, 200));
    await session.touch('Move', at(600, 200));
    await session.touch('End');
    await text('output').toBe('1 stroke');
    await session.devtools.send('Input.dispatchKeyEvent', {
      type: 'rawKeyDown',
      key: 'я',
      code: 'KeyZ',
      modifiers: 2,
    });
    await text('output').toBe('0 strokes');
    expect(await page.getByLabel('Caption').inputValue()).toBe('Hello');
  });

  it('follows the mouse out of the canvas, and ignores the right button', async () => {
    const pad = await example('pad');
    await page.mouse.click(...pad.at(100, 100), { button: 'right' });
    await pad.drag([500, 200], [1400, 200]);
    await pad.text('output').toBe('1 stroke');
    expect(
      await pad.pixels([
        [990, 200],
        [100, 100],
      ]),
    ).toEqual([CORAL, BLANK]);
  });

  it('draws with two fingers at once, and drops a cancelled stroke', async () => {
    const { at, text, pixels } = await example('pad');
    await session.touch('Start', at(100, 200), at(100, 500));
    await session.touch('Move', at(600, 200), at(600, 500));
    await session.touch('End');
    await text('output').toBe('2 strokes');
    await session.touch('Start', at(100, 350));
    await session.touch('Move', at(600, 350));
    await expect.poll(() => pixels([[300, 350]])).not.toEqual([BLANK]);
    await session.touch('Cancel');
    await expect
      .poll(() =>
        pixels([
          [300, 200],
          [300, 500],
          [300, 350],
        ]),
      )
      .toEqual([CORAL, '244,185,66,255', BLANK]);
    await text('output').toBe('2 strokes');
  });
});

describe('the tile game', () => {
  const cells = Array.from({ length: 54 }, (_, index) => [index % 9, Math.floor(index / 9)]);
  const spots = cells.map(([column, row]) => [70 + 100 * column, 180 + 100 * row]);

  async function started(seconds) {
    const game = await example('game', `?seconds=${seconds}`);
    await game.text('[name=status]').toBe('Ready');
    expect(await page.locator('progress').evaluate(({ value, max }) => [value, max])).toEqual([
      5, 5,
    ]);
    await page.touchscreen.tap(...game.at(500, 450));
    await game.text('[name=status]').toBe('Go!');
    // The tiles have landed by the first second.
    await game.text('[name=clock]').not.toBe(`${seconds} s`);
    return game;
  }

  it('scores a group of same-coloured neighbours, refills, and ends on time', async () => {
    const game = await started(6);
    const colours = await game.pixels(spots);
    const group = new Set([49]);
    for (const index of group) {
      cells.forEach(([column, row], other) => {
        const distance = Math.abs(column - cells[index][0]) + Math.abs(row - cells[index][1]);
        if (distance === 1 && colours[other] === colours[49]) group.add(other);
      });
    }
    await game.click(...spots[49]);
    await game.text('[name=status]').toBe(`Score ${group.size ** 2}`);
    await expect.poll(() => game.pixels(spots)).not.toContain(BLANK);
    await game.text('[name=status]').toBe(`Final score ${group.size ** 2}`);
  });

  it('starts by key, pauses when its tab is hidden, and shows the score before it can start again', async () => {
    const game = await example('game', '?seconds=2');
    await game.text('[name=status]').toBe('Ready');
    await page.getByLabel('Game board').press('Enter');
    await game.text('[name=status]').toBe('Go!');
    await page.evaluate(() => {
      Object.defineProperty(document, 'hidden', { value: true });
      document.dispatchEvent(new Event('visibilitychange'));
    });
    await page.waitForTimeout(2300);
    await game.text('[name=status]').toBe('Go!');
    await page.keyboard.press('Space');
    await page.waitForFunction(
      () => document.querySelector('[name=status]').value === 'Final score 0',
    );
    await game.click(500, 450);
    await page.waitForTimeout(1800);
    expect(await page.locator('[name=status]').textContent()).toBe('Final score 0');
    await game.click(500, 450);
    await game.text('[name=status]').toBe('Go!');
  });

  it('fits a phone that is held sideways', async () => {
    await page.setViewportSize({ width: 667, height: 320 });
    await session.open();
    expect((await page.getByLabel('Game board').boundingBox()).height).toBeLessThan(320);
  });

  it('stands still behind the pause panel, which swallows pointers', async () => {
    const game = await started(60);
    await game.click(...spots[49]);
    await game.click(845, 65);
    const state = async () => [
      await page.locator('#game .bar').textContent(),
      await game.pixels(spots),
    ];
    const paused = await state();
    await game.click(...spots[0]);
    // Were this press to get through, it would open a second panel.
    await game.click(845, 65);
    await page.waitForTimeout(1300);
    expect(await state()).toEqual(paused);

    const clock = await page.locator('[name=clock]').textContent();
    await game.click(500, 450);
    await game.text('[name=clock]').not.toBe(clock);
  });
});

describe('the cards', () => {
  const lines = () => page.locator('#cards li').allTextContents();

  it('list who heard each event, front to back, up to one that swallows', async () => {
    const cards = await example('cards');
    for (const point of [
      [580, 400],
      [820, 300],
      [50, 700],
    ])
      await cards.click(...point);
    expect((await lines()).reverse()).toEqual([
      'down: Glass → Jade',
      'up: Glass → Jade',
      'down: Glass → table',
      'up: Glass → table',
      'down: table',
      'up: table',
    ]);
  });

  it('move with two fingers together, and list each', async () => {
    const { at, pixels } = await example('cards');
    await session.touch('Start', at(200, 200), at(300, 200));
    // The fingers part, so the card stays where it is.
    await session.touch('Move', at(100, 200), at(400, 200));
    await session.touch('Move', at(50, 200), at(450, 200));
    await expect.poll(lines).toEqual(['move: Coral', 'move: Coral', 'down: Coral', 'down: Coral']);
    expect(
      await pixels([
        [130, 260],
        [440, 200],
        [70, 260],
      ]),
    ).toEqual([CORAL, CORAL, BLANK]);
    await session.touch('Cancel');
    await session.touch('Start', at(50, 700));
    await session.touch('Cancel');
    await expect
      .poll(async () => (await lines()).slice(0, 4))
      .toEqual(['cancel: table', 'down: table', 'cancel: Coral', 'cancel: Coral']);
  });

  it('come to the front when dragged, and then hear first', async () => {
    const cards = await example('cards');
    await cards.drag([200, 200], [700, 300]);
    expect(await lines()).toEqual(['up: Coral', 'move: Coral', 'down: Coral']);
    expect(
      await cards.pixels([
        [700, 280],
        [200, 200],
      ]),
    ).toEqual([CORAL, BLANK]);
    await page.touchscreen.tap(...cards.at(700, 280));
    await cards.text('li:nth-child(2)').toBe('down: Coral');
    expect(await lines()).toHaveLength(5);
  });
});
