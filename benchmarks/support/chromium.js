import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { launchChromium } from '../../scripts/chromium.js';

const ENTRY = `
  import { meterFor } from './support/measure.js';
  import async from './suites/async.js';
  import dispatch from './suites/dispatch.js';
  import hostile from './suites/hostile.js';
  const suites = { async, dispatch, hostile };
  window.setUp = async ([suite, row, subject]) => {
    window.meter = meterFor(await suites[suite].rows[row][subject]());
  };`;

// An isolated page gets a finer clock.
const ISOLATION = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

/** Gives each cell of the emitter suites a page, and so a process, of its own. */
export async function chromiumRuntime() {
  const stdin = { contents: ENTRY, resolveDir: fileURLToPath(new URL('..', import.meta.url)) };
  const [script] = buildSync({
    stdin,
    bundle: true,
    format: 'esm',
    write: false,
    external: ['node:*', 'bun:*'],
  }).outputFiles;
  const browser = await launchChromium();
  return {
    version: `Chromium ${browser.version()}`,
    lacks: 'node:events',
    async open(...cell) {
      const page = await browser.newPage();
      // The route answers in place of a server, so nothing goes over a socket.
      await page.route('**', (route) =>
        route.fulfill({ headers: ISOLATION, contentType: 'text/html', body: '' }),
      );
      await page.goto('http://localhost/');
      await page.addScriptTag({ content: script.text, type: 'module' });
      await page.waitForFunction(() => window.setUp);
      await page.evaluate((cell) => window.setUp(cell), cell);
      return {
        call: (method) => page.evaluate((method) => window.meter[method](), method),
        close: () => page.close(),
      };
    },
    close: () => browser.close(),
  };
}
