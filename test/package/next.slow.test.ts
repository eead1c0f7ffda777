// Next.js bundles a copy of the package for each layer of a server: pages, routes and instrumentation.
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { expect, it } from 'vitest';
import { blocks } from '../harness/docs';
import { consumerProject, node, root, startNode } from '../harness/project';

const project = consumerProject('next', 'react', 'react-dom');
const next = join(root, 'node_modules/next/dist/bin/next');
const options = {
  cwd: project.path,
  env: { ...process.env, NODE_ENV: 'production', NEXT_TELEMETRY_DISABLED: '1' },
  timeout: 300_000,
};

const recipe = (name) =>
  transformSync(blocks.find(({ file }) => file === name).code, { loader: 'ts' }).code;

project.write({
  'app/health/next-shared.js': recipe('next-shared'),
  'app/health/route.js': recipe('next-route'),
  'app/status.js': `'use client'; export default function Status({ health }) { return <p>is {health.status}</p>; }`,
  'app/page.js': `
    import { toHealthJson } from 'callwire';
    import { checks } from './health/next-shared.js';
    import Status from './status.js';
    export default async function Page() { return <Status health={toHealthJson(await checks.run())} />; }`,
  // The linked packages are outside the project.
  'next.config.js': `export default { turbopack: { root: '/' }, outputFileTracingRoot: '/' };`,
  'shared.js': `
    import { CommandMap, EventDispatcher, Scope } from 'callwire';
    export const bus = (globalThis.bus ??= new EventDispatcher());
    export const commands = (globalThis.commands ??= new CommandMap());
    export const app = (globalThis.scope ??= new Scope(undefined, { drain: true }));`,
  'instrumentation.js': `export async function register() { await import('./shared.js'); }`,
  'app/layout.js': `export default function Layout({ children }) { return <html><body>{children}</body></html>; }`,
  'app/probe/route.js': `
    import { EventDispatcher, Scope, UnknownCommandError } from 'callwire';
    import { app, bus, commands } from '../../shared.js';
    export const dynamic = 'force-dynamic';
    export async function GET() {
      const log = [];
      app.add(() => log.push('closed'));
      const scope = new Scope(app);
      bus.on('ping', async (word) => log.push(await new Promise((end) => setTimeout(end, 20, word))), { scope });
      app.pause();
      bus.emit('ping', 'held back');
      app.resume();
      bus.emit('ping', 'heard');
      await app.disposeAsync();
      const error = await commands.dispatch('gone').catch((error) => error);
      return Response.json({
        isAnotherCopy: !(bus instanceof EventDispatcher) && error.constructor !== UnknownCommandError,
        isKnownError: error instanceof UnknownCommandError,
        listeners: bus.listenerCount('ping'),
        log,
      });
    }`,
});

it.each(['--turbopack', '--webpack'])(
  'shares a bus, a scope and errors between the layers of a production build, with %s',
  async (bundler) => {
    const { status, stdout, stderr } = node([next, 'build', bundler], options);
    expect(status, stdout + stderr).toBe(0);
    const server = startNode([next, 'start', '--hostname', '127.0.0.1', '--port', '0'], options);
    const [url] = await server.printed(/http:\/\/127\.0\.0\.1:\d+(?=\s)/);
    expect(await (await fetch(`${url}/probe`)).json()).toEqual({
      isAnotherCopy: true,
      isKnownError: true,
      listeners: 0,
      log: ['heard', 'closed'],
    });
    expect(await (await fetch(`${url}/health`)).json()).toEqual({ status: 'pass' });
    expect(await (await fetch(url)).text()).toMatch(/<p>is .*?pass<\/p>/);
  },
  400_000,
);
