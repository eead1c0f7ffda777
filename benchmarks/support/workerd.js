import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { bundleSuites } from './bundle.js';

const HANDLER = `export default {
  fetch: async (request) => Response.json((await call(...(await request.json()))) ?? null),
};`;

const config = (files) => `using Workerd = import "/workerd/workerd.capnp";
  const config :Workerd.Config = (
    services = [
      (name = "internet", network = (allow = [])),
      (name = "main", worker = (
        modules = [${files.map((file) => `(name = "${file}", esModule = embed "${file}")`)}],
        compatibilityDate = "2026-12-01",
      )),
    ],
    sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
  );`;

/** Gives each cell a workerd of its own, on loopback. It forbids eval, so it is for the strict suite. */
export async function workerdRuntime(executable) {
  const folder = mkdtempSync(join(tmpdir(), 'callwire-'));
  const modules = await bundleSuites(HANDLER);
  for (const [file, text] of Object.entries(modules)) writeFileSync(join(folder, file), text);
  // The first module is the main one.
  const files = new Set(['stdin.js', ...Object.keys(modules)]);
  writeFileSync(join(folder, 'config.capnp'), config([...files]));
  return {
    version: execFileSync(executable, ['--version'], { encoding: 'utf8' }).trim(),
    lacks: 'node:events',
    async open(...cell) {
      const child = spawn(resolve(executable), ['serve', 'config.capnp', '--control-fd=3'], {
        cwd: folder,
        stdio: ['ignore', 'inherit', 'inherit', 'pipe'],
      });
      const exited = once(child, 'exit');
      const { port } = JSON.parse(await once(child.stdio[3], 'data'));
      async function call(...args) {
        const request = { method: 'POST', body: JSON.stringify(args) };
        const response = await fetch(`http://127.0.0.1:${port}`, request);
        if (!response.ok) throw new Error(`The process for ${cell.join(' / ')} failed.`);
        return response.json();
      }
      const close = () => (child.kill('SIGKILL'), exited);
      await call('setUp', cell).catch((error) => close().then(() => Promise.reject(error)));
      return { call, close };
    },
    close: () => rmSync(folder, { recursive: true }),
  };
}
