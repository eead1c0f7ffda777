import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { afterAll, expect, onTestFinished, vi } from 'vitest';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const tsc = join(root, 'node_modules/typescript/bin/tsc');

/** Runs Node, and returns its exit status and output. */
export function node(args, options = {}) {
  const settings = { cwd: root, encoding: 'utf8', timeout: 100_000, ...options };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, settings);
  return { status, stdout, stderr };
}

export const runExample = (path, ...args) => node(['--import', 'tsx', `examples/${path}`, ...args]);

/** Starts Node, and kills it at the end of the test if it is still running. */
export function startNode(args, options = {}) {
  const child = spawn(process.execPath, args, { cwd: root, ...options });
  const output = { stdout: '', stderr: '' };
  for (const name of Object.keys(output)) child[name].on('data', (text) => (output[name] += text));
  onTestFinished(() => void child.kill('SIGKILL'));
  return {
    child,
    ended: once(child, 'close').then(([status]) => ({ status, ...output })),
    /** Waits until it has printed a match, and returns that. */
    printed: (pattern) =>
      vi.waitUntil(() => pattern.exec(output.stdout + output.stderr), {
        timeout: 60_000,
        interval: 5,
      }),
  };
}

/** A folder outside the checkout, removed after the tests around this call. */
export function scratchFolder() {
  const path = mkdtempSync(join(tmpdir(), 'callwire-'));
  afterAll(() => rmSync(path, { recursive: true, force: true }));
  return {
    path,
    write(files) {
      for (const [name, content] of Object.entries(files)) {
        mkdirSync(dirname(join(path, name)), { recursive: true });
        writeFileSync(
          join(path, name),
          typeof content === 'string' ? content : JSON.stringify(content),
        );
      }
    },
    /** Runs Node there, expects success and returns the output. */
    run(...args) {
      const { status, stdout, stderr } = node(args, { cwd: path });
      expect(status, stdout + stderr).toBe(0);
      return stdout.trim();
    },
  };
}

/** A user's project: the packed package is installed, beside the named packages and no others. */
export function consumerProject(...packages) {
  const project = scratchFolder();
  const npm = (cwd, ...args) =>
    execFileSync('npm', [...args, '--ignore-scripts'], { cwd, stdio: 'pipe' });
  project.write({ 'package.json': { type: 'module' } });
  npm(root, 'pack', '--pack-destination', project.path);
  const tarball = readdirSync(project.path).find((name) => name.endsWith('.tgz'));
  npm(project.path, 'install', '--offline', `./${tarball}`);
  for (const name of packages) {
    const link = join(project.path, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(root, 'node_modules', name), link, 'junction');
  }
  return {
    ...project,
    /** What esbuild makes of a module of the project's. */
    bundle(contents, options = {}) {
      const stdin = { contents, resolveDir: project.path };
      const settings = { stdin, absWorkingDir: project.path, bundle: true, write: false };
      return buildSync({ ...settings, format: 'esm', ...options }).outputFiles[0].text;
    },
  };
}
