import { join } from 'node:path';
import { build, preview } from 'vite';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { launchChromium } from '../../scripts/chromium';
import { rules } from '../remote/rules/rules.js';
import { root } from '../support/project';

const folder = join(root, 'test/browser/remote');
const config = {
  root: folder,
  configFile: false,
  logLevel: 'error',
  worker: { format: 'es' },
  build: {
    minify: false,
    rollupOptions: { input: ['index.html', 'far.html'].map((name) => join(folder, name)) },
  },
};
let server, browser, page;

beforeAll(async () => {
  await build(config);
  server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  browser = await launchChromium();
});

// A frame that spins for ever blocks its process, which only closing the page ends.
beforeEach(async () => {
  page = await browser.newPage();
  await page.goto(server.resolvedUrls.local[0]);
  return () => page.close();
});

afterAll(() => Promise.all([browser?.close(), server?.close()]));

describe.each(['worker', 'iframe'])('a link to a Chromium %s', (host) => {
  it.each(Object.keys(rules))('%s', (name) => page.evaluate((args) => run(...args), [host, name]));
});

it('ends when a worker cannot be loaded', async () => {
  const message = await page.evaluate(async () => {
    const broken = new Worker('data:text/javascript,throw new Error("no")');
    return (await connect(port(broken)).closed).message;
  });
  expect(message).toMatch(/The worker did not start: .*no/);
});

it.each(['about:blank', '/far.html?again'])('ends when a frame goes on to %s', async (path) => {
  const name = await page.evaluate(async (path) => {
    const { element, transport, kill } = hosts.iframe.launch(0);
    const link = connect(transport());
    const failure = await new Promise((resolve) =>
      link.execute('hang', () => void (element.src = new URL(path, element.src))).catch(resolve),
    );
    kill();
    return failure.name;
  }, path);
  expect(name).toBe('LinkClosedError');
});

it('hears no other window of that origin, and no other origin in that window', async () => {
  const met = await page.evaluate(async () => {
    const [silent, talking] = [60_000, 0].map(hosts.iframe.launch);
    const links = [
      silent.transport(),
      frame(talking.element.contentWindow, { origin: 'http://127.0.0.1:1' }),
      talking.transport(),
    ].map((transport) => connect(transport));
    await links[2].execute('add', 1, 2);
    const met = links.map((link) => link.toJSON().ready);
    for (const { kill } of [silent, talking]) kill();
    return met;
  });
  expect(met).toEqual([false, false, true]);
});
