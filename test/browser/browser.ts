import { join } from 'node:path';
import { build, preview } from 'vite';
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';
import { launchChromium } from '../../scripts/chromium';
import { root } from '../harness/project';

/** Builds and serves a folder under the demo's policy, and gives each test a new page that must stay free of errors. */
export function usePage(folder) {
  const config = {
    root: join(root, folder),
    configFile: join(root, 'examples/demo/vite.config.js'),
    logLevel: 'error',
  };
  const session = {};
  let server, browser;

  beforeAll(async () => {
    await build(config);
    server = await preview({ ...config, preview: { port: 0 } });
    browser = await launchChromium();
  });

  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  beforeEach(async () => {
    const page = await browser.newPage({ viewport: { width: 1440, height: 740 }, hasTouch: true });
    const problems = [];
    page.on('pageerror', (error) => problems.push(String(error)));
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    await page.addInitScript(() =>
      addEventListener('securitypolicyviolation', (event) =>
        console.error(`violation: ${event.violatedDirective}`),
      ),
    );
    const devtools = await page.context().newCDPSession(page);
    Object.assign(session, {
      page,
      problems,
      devtools,
      open: (query = '') => page.goto(server.resolvedUrls.local[0] + query),
      /** Real touch input: the fingers that are on the screen after this step. */
      touch: (type, ...fingers) =>
        devtools.send('Input.dispatchTouchEvent', {
          type: `touch${type}`,
          touchPoints: fingers.map(([x, y], id) => ({ x, y, id })),
        }),
    });
  });

  afterEach(async () => {
    await session.page.close();
    expect(session.problems).toEqual([]);
  });

  return session;
}
