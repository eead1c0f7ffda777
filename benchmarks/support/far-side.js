// The worker thread of the remote suite.
import { parentPort, workerData as subject } from 'node:worker_threads';

const functions = { add: (a, b) => a + b, area: ({ width, height }) => width * height };

if (subject === 'callwire') {
  const { CommandMap, EventDispatcher } = await import('callwire');
  const { connect, port } = await import('callwire/remote');
  const events = new EventDispatcher();
  const burst = (count) => Array.from({ length: count }, () => events.emit('tick', 3)).length;
  connect(port(parentPort), { commands: new CommandMap({ ...functions, burst }), events });
} else if (subject === 'birpc') {
  const burst = (count) => Array.from({ length: count }, () => rpc.tick.asEvent(3)).length;
  const rpc = (await import('birpc')).createBirpc(
    { ...functions, burst },
    { post: (data) => parentPort.postMessage(data), on: (fn) => parentPort.on('message', fn) },
  );
} else if (subject === 'comlink') {
  const { default: endpoint } = await import('comlink/dist/esm/node-adapter.mjs');
  (await import('comlink')).expose(functions, endpoint(parentPort));
} else {
  const burst = (count) =>
    Array.from({ length: count }, () => parentPort.postMessage([undefined, 3])).length;
  const all = { ...functions, burst };
  parentPort.on('message', ([id, name, ...args]) =>
    parentPort.postMessage([id, all[name](...args)]),
  );
}
