import { launchChromium } from '../../scripts/chromium.js';
import { bundleSuites } from './bundle.js';

const PAGE = '<script type="module" src="/stdin.js"></script>';

// An isolated page gets a finer clock.
const ISOLATION = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};
const STRICT = { 'Content-Security-Policy': "script-src 'self'" };

/** Gives each cell a page, and so a process, of its own. */
export async function chromiumRuntime() {
  const modules = await bundleSuites('window.call = call;');
  const browser = await launchChromium();
  return {
    version: `Chromium ${browser.version()}`,
    lacks: 'node:events',
    async open(...cell) {
      const page = await browser.newPage();
      const headers = { ...ISOLATION, ...(cell[0] === 'strict' && STRICT) };
      // The route answers in place of a server, so nothing goes over a socket.
      await page.route('**', (route) => {
        const script = modules[new URL(route.request().url()).pathname.slice(1)];
        const contentType = script ? 'text/javascript' : 'text/html';
        return route.fulfill({ headers, contentType, body: script ?? PAGE });
      });
      await page.goto('http://localhost/');
      const call = (...args) => page.evaluate((args) => window.call(...args), args);
      await call('setUp', cell);
      return { call, close: () => page.close() };
    },
    close: () => browser.close(),
  };
}
