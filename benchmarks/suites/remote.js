import { expectEqual } from '../support/listeners.js';

// Each gives a function that calls the worker, and has `onTick` hear its events.
const clients = {
  async callwire(worker, onTick) {
    const { connect, port } = await import('callwire/remote');
    const link = connect(port(worker));
    link.events.on('tick', onTick);
    return (name, ...args) => link.execute(name, ...args);
  },
  async birpc(worker, tick) {
    // Like the others, it runs without a timer for each call.
    const rpc = (await import('birpc')).createBirpc(
      { tick },
      {
        post: (data) => worker.postMessage(data),
        on: (fn) => worker.on('message', fn),
        timeout: -1,
      },
    );
    return (name, ...args) => rpc.$call(name, ...args);
  },
  async comlink(worker) {
    const { default: endpoint } = await import('comlink/dist/esm/node-adapter.mjs');
    const far = (await import('comlink')).wrap(endpoint(worker));
    return (name, ...args) => far[name](...args);
  },
  postMessage(worker, onTick) {
    const waiting = new Map();
    let lastId = 0;
    worker.on('message', ([id, value]) => {
      (waiting.get(id) ?? onTick)(value);
      waiting.delete(id);
    });
    return (...call) =>
      new Promise((resolve) => {
        waiting.set(++lastId, resolve);
        worker.postMessage([lastId, ...call]);
      });
  },
};

/** `work` gets the function that calls, and one to give each of its `operations` results to. */
function row(operations, work, subjects = Object.keys(clients)) {
  const setUp = (subject) => async () => {
    const { Worker } = await import('node:worker_threads');
    const worker = new Worker(new URL('../support/far-side.js', import.meta.url), {
      workerData: subject,
      execArgv: [],
    });
    let total = 0;
    const tally = (value) => void (total += value);
    const call = await clients[subject](worker, tally);
    await call('add', 0, 0);
    return {
      operations,
      warmUpMs: 1000,
      run: () => work(call, tally),
      check: (runs) => expectEqual(total, 3 * runs * operations),
    };
  };
  return Object.fromEntries(subjects.map((subject) => [subject, setUp(subject)]));
}

const inFlight = (start) =>
  row(1000, async (call, tally) => {
    (await Promise.all(Array.from({ length: 1000 }, (_, id) => start(call, id)))).forEach(tally);
  });

export default {
  unit: 'ns a call or an event',
  rows: {
    'Numbers, 1,000 in flight': inFlight((call) => call('add', 1, 2)),
    'A small object, 1,000 in flight': inFlight((call, id) =>
      call('area', { id, label: 'box', width: 1, height: 3 }),
    ),
    'One at a time': row(200, async (call, tally) => {
      for (let index = 0; index < 200; index++) tally(await call('add', 1, 2));
    }),
    Events: row(1000, (call) => call('burst', 1000), ['callwire', 'birpc', 'postMessage']),
  },
  ratios: {
    'birpc ÷ callwire': (row) => row.birpc / row.callwire,
    'comlink ÷ callwire': (row) => row.comlink / row.callwire,
  },
};
