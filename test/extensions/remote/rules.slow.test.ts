import { fork } from 'node:child_process';
import { MessageChannel, Worker } from 'node:worker_threads';
import { childProcess, port } from 'callwire/remote';
import { describe, it } from 'vitest';
import { MOVES, rules } from './rules/rules.js';
import { runRule } from './rules/run.js';

const side = new URL('rules/node-side.js', import.meta.url);

function thread(late, channel?) {
  const workerData = { late, port: channel?.port2 };
  const worker = new Worker(side, { workerData, transferList: channel && [channel.port2] });
  const near = channel?.port1 ?? worker;
  return {
    transport: () => port(near),
    kill: () => worker.terminate(),
    post: (raw) => near.postMessage(raw),
  };
}

function forked(late, serialization) {
  const child = fork(side, [late], { serialization, execArgv: [] });
  return {
    transport: () => childProcess(child),
    kill: () => child.kill('SIGKILL'),
    post: (raw) => child.send(raw),
  };
}

describe.each(
  Object.entries({
    'a worker thread': { launch: (late) => thread(late) },
    'a MessageChannel': { launch: (late) => thread(late, new MessageChannel()) },
    'a forked process': { launch: (late) => forked(late, 'advanced'), forked: true },
    'a forked process in JSON': {
      launch: (late) => forked(late, 'json'),
      forked: true,
      json: true,
    },
  }),
)('a link over %s', (_, host) => {
  const names = Object.keys(rules).filter((name) => !(host.forked && name === MOVES));
  it.each(names)('%s', (name) => runRule(name, host));
});
