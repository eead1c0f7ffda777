// Runs smoke.js against the packed package on other engines. None of them is given the network.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, it } from 'vitest';
import { consumerProject, root } from '../harness/project';

const EXPECTED = {
  dispatch: [20_000, false, 1],
  names: ['close', 'data', 'reply 1'],
  abort: [0, true],
  runaway: 'Runaway recursion: emits nest too deep.',
  stream: 0,
  idle: 2,
  checks: ['passed', 'timed-out'],
  scene: 5,
  commands: 3,
};

const installed = (path) => join(root, 'test/hosts/runtimes/node_modules', path);
const project = consumerProject();
project.write({
  'smoke.js': readFileSync(join(root, 'test/hosts/smoke.js'), 'utf8'),
  'main.js': `import { smoke } from './smoke.js'; console.log(await smoke());`,
  'webkit.js': `import { smoke } from './smoke.js'; print(await smoke(['abort', 'checks', 'scene']));`,
  'worker.js': `import { smoke } from './smoke.js';
    export default { async test() { console.log(await smoke()); } };`,
  'threads.js': `import { parentPort, Worker } from 'node:worker_threads';
    import { CommandMap } from 'callwire';
    import { connect, port } from 'callwire/remote';
    if (parentPort) connect(port(parentPort), { commands: new CommandMap({ add: (a, b) => a + b }) });
    else {
      const worker = new Worker(new URL(import.meta.url));
      const link = connect(port(worker));
      const sum = await link.execute('add', 1, 2);
      await worker.terminate();
      console.log(sum, (await link.closed).name);
    }`,
  'tiers.js': `import 'callwire/compile';
    import 'callwire/precompiled';
    import { Signal } from 'callwire';
    export default {
      test() {
        const signal = new Signal();
        signal.on((last) => void (last && console.log(/emit\\d|precompiled/.exec(new Error().stack)?.[0])));
        for (let i = 0; i <= 10000; i++) signal.emit(i === 10000);
      },
    };`,
  'print.js': `import { Scope } from 'callwire'; console.log(new Scope());`,
});

function run(executable, ...args) {
  const env = {
    ...process.env,
    DO_NOT_TRACK: '1',
    DENO_NO_UPDATE_CHECK: '1',
    DENO_DIR: join(project.path, '.deno'),
    NO_COLOR: '1',
    FORCE_COLOR: undefined,
  };
  const options = { cwd: project.path, env, encoding: 'utf8', timeout: 60_000 };
  const { status, stdout, stderr } = spawnSync(
    executable === 'jsc' ? executable : installed(executable),
    args,
    options,
  );
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

const runtimes = {
  Deno: [
    '.bin/deno',
    'run',
    '--allow-read=.',
    '--no-remote',
    '--cached-only',
    '--node-modules-dir=manual',
  ],
  Bun: ['.bin/bun', '--no-install'],
  'Node 24': ['node24/bin/node'],
  'Node 26': ['node26/bin/node'],
};

for (const [name, command] of Object.entries(runtimes)) {
  // The builds of Node are for Linux on x64 alone.
  const isOffered =
    !name.startsWith('Node') || `${process.platform} ${process.arch}` === 'linux x64';
  it.runIf(isOffered)(`runs on ${name}`, () => {
    expect(existsSync(installed(command[0]))).toBe(true);
    expect(JSON.parse(run(...command, 'main.js'))).toEqual(EXPECTED);
    expect(run(...command, 'threads.js')).toBe('3 LinkClosedError\n');
    // Bun leaves out the name of the class.
    expect(run(...command, 'print.js')).toMatch(/^(Scope )?\{\s+active: true,\s+paused: false/);
  });
}

function bundle(file, options) {
  buildSync({
    entryPoints: [join(project.path, file)],
    outfile: join(project.path, 'bundle.js'),
    bundle: true,
    format: 'esm',
    ...options,
  });
}

it("runs on WebKit's engine, whose shell has no console, AbortController or clearTimeout", () => {
  bundle('webkit.js', { minify: true });
  const expected = { ...EXPECTED, abort: undefined, checks: undefined, scene: undefined };
  expect(JSON.parse(run('jsc', '-m', 'bundle.js'))).toEqual(expected);
});

function onWorkerd(file, date) {
  bundle(file, { conditions: ['workerd', 'worker'] });
  project.write({
    'config.capnp': `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (services = [
        (name = "internet", network = (allow = [])),
        (name = "main", worker = (
          modules = [(name = "worker", esModule = embed "bundle.js")],
          compatibilityDate = "${date}",
        )),
      ]);`,
  });
  return run('.bin/workerd', 'test', 'config.capnp');
}

it.each(['2023-01-01', '2025-07-31', '2026-12-01'])('runs on workerd as of %s', (date) => {
  expect(JSON.parse(onWorkerd('worker.js', date))).toEqual(EXPECTED);
  expect(onWorkerd('tiers.js', date)).toBe('precompiled\n');
});
