import { join } from 'node:path';
import { once } from 'node:events';
import { CommandMap } from 'callwire';
import * as remote from 'callwire/remote';
import { buildSync } from 'esbuild';
import { build, preview } from 'vite';
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { WebSocketServer } from 'ws';
import { launchChromium } from '../../scripts/chromium';
import { rules } from '../extensions/remote/rules/rules.js';
import { root } from '../harness/project';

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

describe.each(['worker', 'iframe'])('a Chromium %s that serves', (host) => {
  it('takes one link after another, at once or later, before it has loaded and after', async () => {
    const sums = await page.evaluate(async (host) => {
      const { transport } = hosts[host].launch(0, { serves: true });
      const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
      const sums = [];
      // The longest pause outlasts the lock of the link that has ended.
      for (const [round, pause] of [undefined, undefined, 0, 1, 5, 300, undefined].entries()) {
        const first = connect(transport());
        first.execute('add', -1, -1).catch(() => {});
        if (pause !== undefined) await sleep(pause % 300);
        first.dispose();
        if (pause) await sleep(pause);
        const link = connect(transport());
        await sleep(round === 3 ? 300 : 0);
        sums.push(await link.execute('add', round, 0));
        link.dispose();
      }
      return sums;
    }, host);
    expect(sums).toEqual([0, 1, 2, 3, 4, 5, 6]);
  });

  it('refuses a second live link, and keeps the first', async () => {
    const outcome = await page.evaluate(async (host) => {
      const { transport } = hosts[host].launch(0, { serves: true });
      const link = connect(transport());
      await link.ready;
      const refusal = await Promise.try(() => connect(transport())).catch(String);
      return [refusal, await link.execute('add', 1, 2)];
    }, host);
    expect(outcome).toEqual([expect.stringMatching(/has a live link already/), 3]);
  });
});

it('gives a worker that only connects the link that is left at the end of a tick', async () => {
  const sum = await page.evaluate(() => {
    const { transport } = hosts.worker.launch(0);
    connect(transport()).dispose();
    return connect(transport()).execute('add', 1, 2);
  });
  expect(sum).toBe(3);
});

it("reports a worker's death that fails no call, and notices it on a later link too", async () => {
  const reported = await page.evaluate(async () => {
    const { transport, kill } = hosts.worker.launch(0, { serves: true });
    const first = connect(transport());
    await first.ready.then(first.dispose);
    return new Promise((resolve) =>
      connect(transport(), { onError: (error) => resolve(error.message) }).ready.then(kill),
    );
  });
  expect(reported).toBe('The other side has ended.');
});

it('fails the calls to a SharedWorker that cannot be loaded, or throws', async () => {
  const failures = await page.evaluate(() => {
    const urls = ['/missing.js', URL.createObjectURL(new Blob(['throw new Error("no")']))];
    return Promise.all(
      urls.map((url) =>
        connect(port(new SharedWorker(url)))
          .execute('add')
          .catch(String),
      ),
    );
  });
  const failure = expect.stringMatching(/The worker did not start: /);
  expect(failures).toEqual([failure, failure]);
});

it('warns of workers that fail without a word to the page', async () => {
  const warnings = await page.evaluate(() => {
    const url = URL.createObjectURL(new Blob(['(async () => { throw new Error("no") })()']));
    const workers = [new SharedWorker(url), new Worker(url)];
    const warned = (worker) =>
      new Promise((onError) => connect(port(worker), { onError }).execute('add')).then(String);
    return Promise.all(workers.map(warned));
  });
  expect(warnings).toEqual(Array(2).fill(expect.stringMatching(/Calls have waited 10 seconds/)));
});

it('reaches a sandboxed frame through a port', async () => {
  const contents = `import { CommandMap } from 'callwire';
    import { connect, port } from 'callwire/remote';
    onmessage = ({ ports }) => connect(port(ports[0]), { commands: new CommandMap({ origin: () => origin }) });`;
  const [{ text }] = buildSync({
    stdin: { contents, resolveDir: folder },
    bundle: true,
    write: false,
  }).outputFiles;
  const seen = await page.evaluate(async (code) => {
    const element = document.createElement('iframe');
    Object.assign(element, { sandbox: 'allow-scripts', srcdoc: `<script>${code}</script>` });
    await new Promise((resolve) => (document.body.appendChild(element).onload = resolve));
    const { port1, port2 } = new MessageChannel();
    element.contentWindow.postMessage('link', '*', [port2]);
    const refusal = await Promise.try(() => frame(element.contentWindow, { origin: 'null' })).catch(
      String,
    );
    return [refusal, await connect(port(port1)).execute('origin')];
  }, text);
  expect(seen).toEqual([expect.stringMatching(/Post it a MessagePort/), 'null']);
});

it("calls through the browser's own WebSocket, before that has opened", async () => {
  const sockets = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  onTestFinished(() => sockets.close());
  const commands = new CommandMap({ add: (a, b) => a + b });
  sockets.on('connection', (client) =>
    remote.connect(remote.webSocket(client), { commands, onError() {} }),
  );
  await once(sockets, 'listening');
  const call = (url) => connect(webSocket(new WebSocket(url))).execute('add', 1, 2);
  expect(await page.evaluate(call, `ws://127.0.0.1:${sockets.address().port}`)).toBe(3);
});
