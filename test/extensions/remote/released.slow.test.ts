// The rules of a link, between today's build and the release that fixed protocol version 1.
import { fork } from 'node:child_process';
import { Worker } from 'node:worker_threads';
import { CommandMap } from 'callwire';
import * as remote from 'callwire/remote';
import { describe, expect, it, onTestFinished } from 'vitest';
import { withRelease } from '../../harness/released';
import { playsTheRecording } from './recording';
import { DEPTH, MOVES, rules } from './rules/rules.js';
import { runRule } from './rules/run.js';

const bundle = withRelease();
const folder = 'test/extensions/remote/rules';
const released = {
  ...(await import(
    bundle(
      `export * from 'callwire'; export * from 'callwire/remote'; export * from './run.js';`,
      folder,
    )
  )),
  side: bundle(`import './node-side.js';`, folder),
};
const today = { ...remote, runRule, side: new URL('rules/node-side.js', import.meta.url) };

describe('the release', () => playsTheRecording(released));

describe.each([
  ['today calls the release', today, released],
  ['the release calls today', released, today],
])('%s', (_, near, far) => {
  const names = Object.keys(rules).filter((name) => name !== DEPTH);

  it.each(names)('in a thread, and %s', (name) =>
    near.runRule(name, {
      launch(late) {
        const worker = new Worker(far.side, { workerData: { late } });
        return {
          transport: () => near.port(worker),
          kill: () => worker.terminate(),
          post: (raw) => worker.postMessage(raw),
        };
      },
    }),
  );

  it.each(names.filter((name) => name !== MOVES))('in JSON, and %s', (name) =>
    near.runRule(name, {
      json: true,
      launch(late) {
        const child = fork(far.side, [late], { execArgv: [] });
        return {
          transport: () => near.childProcess(child),
          kill: () => child.kill('SIGKILL'),
          post: (raw) => child.send(raw),
        };
      },
    }),
  );
});

it("serves the release's links, one after another", async () => {
  const { port1, port2 } = new MessageChannel();
  onTestFinished(() => port1.close());
  const fail = () => Promise.reject(Object.assign(new RangeError('far'), { status: 404 }));
  remote.serve(remote.port(port2), { commands: new CommandMap({ fail }) });
  released.connect(released.port(port1)).dispose();
  for (let round = 0; round < 2; round++) {
    const link = released.connect(released.port(port1));
    await expect(link.execute('fail')).rejects.toThrow(new RangeError('far'));
    link.dispose();
  }
});
