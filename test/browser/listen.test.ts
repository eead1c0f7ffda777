import { expect, it } from 'vitest';
import { usePage } from './browser';

const session = usePage('test/browser/fixture');

it('hears real clicks in capture order, and follows its subscription', async () => {
  const { page } = session;
  await session.open();
  await page.waitForFunction(() => window.listen);
  await page.evaluate(() => {
    const { listen, canvas } = window;
    window.clicks = [];
    const note = (name) => (event) => window.clicks.push(`${name} ${event.clientX}`);
    listen(canvas, 'click', note('once'), { once: true });
    window.captured = listen(document, 'click', note('capture'), { capture: true });
  });
  for (const [index, step] of ['resume', 'pause', 'resume', 'dispose'].entries()) {
    await page.evaluate((step) => window.captured[step](), step);
    await page.mouse.click(20 + index, 20);
  }
  expect(await page.evaluate(() => window.clicks)).toEqual(['capture 20', 'once 20', 'capture 22']);
  const devtools = await page.context().newCDPSession(page);
  const { result } = await devtools.send('Runtime.evaluate', { expression: 'document' });
  const { listeners } = await devtools.send('DOMDebugger.getEventListeners', {
    objectId: result.objectId,
  });
  expect(listeners.filter(({ type }) => type === 'click')).toEqual([]);
});

it('leaves passive to the browser unless it is given', async () => {
  await session.open();
  await session.page.waitForFunction(() => window.listen);
  const prevented = await session.page.evaluate(() =>
    [undefined, true, false].map((passive) => {
      const { dispose } = window.listen(window, 'wheel', (event) => event.preventDefault(), {
        passive,
      });
      const event = new WheelEvent('wheel', { cancelable: true });
      dispatchEvent(event);
      dispose();
      return event.defaultPrevented;
    }),
  );
  expect(prevented).toEqual([false, false, true]);
  session.problems.splice(
    0,
    Infinity,
    ...session.problems.filter((text) => !text.includes('passive')),
  );
});
