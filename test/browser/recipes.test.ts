// The browser recipes of docs/remote-recipes.md, on Vite's development server, where StrictMode runs each effect twice.
import { createServer } from 'vite';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { launchChromium } from '../../scripts/chromium';
import { marked } from '../harness/docs';
import { consumerProject } from '../harness/project';

const project = consumerProject('react', 'react-dom');
let server, browser;

beforeAll(async () => {
  for (const { file, code } of marked('browser').filter(({ file }) =>
    /-(page|worker)$/.test(file),
  )) {
    project.write({ [`${file}.ts`]: code });
    if (file.endsWith('page'))
      project.write({
        [`${file}.html`]: `<body><script type="module" src="/${file}.ts"></script>`,
      });
  }
  server = await createServer({
    root: project.path,
    configFile: false,
    logLevel: 'error',
    optimizeDeps: { include: ['callwire', 'callwire/remote', 'react', 'react-dom/client'] },
    server: { host: '127.0.0.1', port: 0 },
  });
  await server.listen();
  browser = await launchChromium();
});

afterAll(() => Promise.all([browser?.close(), server?.close()]));

async function opener() {
  const [context, problems] = [await browser.newContext(), []];
  context.on('weberror', (event) => problems.push(event.error()));
  onTestFinished(() => context.close().then(() => expect(problems).toEqual([])));
  return async (name) => {
    const page = await context.newPage();
    await page.addInitScript(() => {
      const { request } = navigator.locks;
      window.links = 0;
      navigator.locks.request = (...args) => (
        (window.links += args.length === 2),
        request.apply(navigator.locks, args)
      );
    });
    await page.goto(`${server.resolvedUrls.local[0]}${name}.html`);
    return page;
  };
}

it('calls a worker from a component under StrictMode', async () => {
  const page = await (await opener())('primes-page');
  await expect.poll(() => page.textContent('main'), { timeout: 30_000 }).toBe('97 is prime');
  expect(await page.evaluate('links')).toBe(2);
});

it('gives each tab of a SharedWorker a link, and goes on when one closes', async () => {
  const open = await opener();
  const shows = (page, title) => expect.poll(() => page.title(), { timeout: 30_000 }).toBe(title);
  const first = await open('counter-page');
  await shows(first, '1 visits');
  const second = await open('counter-page');
  await Promise.all([first, second].map((page) => shows(page, '2 visits')));
  await first.close();
  await Promise.all([second, await open('counter-page')].map((page) => shows(page, '3 visits')));
});
