import { describe, expect, it } from 'vitest';
import { EXACT_HEAP } from '../../harness/exact-heap';
import { consumerProject, node } from '../../harness/project';

const project = consumerProject('ws');

const IMPORTS = `
  import { fork } from 'node:child_process';
  import { MessageChannel, Worker, parentPort } from 'node:worker_threads';
  import { CommandMap, EventDispatcher, Scope } from 'callwire';
  import { childProcess, connect, port, webSocket } from 'callwire/remote';
`;

function run(main, side = '') {
  project.write({ 'main.js': IMPORTS + main, 'side.js': IMPORTS + side });
  return project.run(...EXACT_HEAP, 'main.js');
}

it.each([
  ["port(new Worker('./side.js'))", 'port(parentPort)'],
  ["childProcess(fork('./side.js'))", 'childProcess(process)'],
])('keeps neither side of %s alive once disposed', (near, far) => {
  const main = `
    const link = connect(${near}, { timeout: 1e9 });
    const call = link.execute('hang', () => link.dispose());
    console.log(await call.catch((error) => error.name));`;
  const side = `connect(${far}, { commands: new CommandMap({ hang: (start) => new Promise(() => start()) }) });`;
  expect(run(main, side)).toBe('LinkClosedError');
});

it.each([
  ["throw new RangeError('broken')", 'broken'],
  ['process.exit(3)', 'The worker exited with code 3.'],
  ['parentPort.close(), setTimeout(() => {}, 200)', 'The port was closed.'],
])('gives the cause when a worker ends by %s', (ending, cause) => {
  const main = `console.log(await connect(port(new Worker('./side.js'))).execute('end').catch((e) => e.cause.message));`;
  const side = `connect(port(parentPort), { commands: new CommandMap({ end: () => new Promise(() => setTimeout(() => { ${ending} })) }) });`;
  expect(run(main, side)).toBe(cause);
});

it('keeps the heap flat over a million calls with callbacks', () => {
  const [calls, growth] = JSON.parse(
    run(`
      const { port1, port2 } = new MessageChannel();
      connect(port(port2), { commands: new CommandMap({ run: (callback) => callback() }) });
      const link = connect(port(port1));
      let calls = 0;
      async function heapAfter(count) {
        while (calls < count) await Promise.all(Array.from({ length: 500 }, () => link.execute('run', () => calls++)));
        return gc(), process.memoryUsage().heapUsed;
      }
      const warm = await heapAfter(50_000);
      const growth = (await heapAfter(1_000_000)) - warm;
      console.log(JSON.stringify([calls, growth]));
      link.dispose();`),
  );
  expect(calls).toBe(1_000_000);
  expect(growth).toBeLessThan(500_000);
});

const THREAD = ["port(far = new Worker('./side.js'))", 'port(parentPort)'];
const PROCESS = [
  "childProcess(far = fork('./side.js', { silent: true }))",
  'childProcess(process)',
];
const BLOCK =
  'const block = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);';

describe('an end that fails no call', () => {
  it.each([
    [THREAD, "throw new RangeError('broken')", '', 'RangeError: broken'],
    [THREAD, 'process.exit(3)', '', 'Error: The worker exited with code 3.'],
    [THREAD, 'process.exit(0)', '', ''],
    [THREAD, '', 'far.terminate()', ''],
    [PROCESS, 'process.exit(3)', '', 'Error: The process exited with code 3.'],
    [
      PROCESS,
      "process.kill(process.pid, 'SIGKILL')",
      '',
      'Error: The process was ended by SIGKILL.',
    ],
    [PROCESS, '', 'far.kill()', ''],
  ])('is reported only if it is abnormal (%#)', ([near, far], there, here, reported) => {
    const main = `let far;
      await connect(${near}, { onError: (error) => console.log(String(error)) }).execute('start');
      ${here}`;
    const side = `connect(${far}, { commands: new CommandMap({ start: () => void setTimeout(() => { ${there} }, 50) }) });`;
    expect(run(main, side)).toBe(reported);
  });

  it.each(['', "far.on('error', link.dispose)"])('is printed by default (%#)', (extra) => {
    project.write({
      'main.js': `${IMPORTS} let far; const link = connect(${THREAD[0]}); ${extra}`,
      'side.js': `setTimeout(() => { throw new RangeError('broken') });`,
    });
    expect(
      node(['main.js'], { cwd: project.path }).stderr.match(/RangeError.*: broken/g),
    ).toHaveLength(1);
  });
});

describe.each([[THREAD], [PROCESS]])('%j', ([near, far]) => {
  it.each(['() => block(150)', 'async () => (await null, block(150))'])(
    'drops the waiting calls that were cancelled during %s',
    (job) => {
      const main = `let far;
        const [link, abort] = [connect(${near}), new AbortController()];
        await link.ready;
        const calls = Array.from({ length: 20 }, () => link.call('job', [], abort).catch(() => {}));
        await calls[0];
        abort.abort();
        console.log(await link.execute('runs'));
        link.dispose();`;
      const side = `${BLOCK} let runs = 0;
        const commands = new CommandMap({ job: () => (runs++, (${job})()), runs: () => runs });
        connect(${far}, { commands, concurrency: 1 });`;
      expect(Number(run(main, side))).toBeOneOf([1, 2, 3]);
    },
  );

  it('takes an answer that arrived while it was busy, and times out without one', () => {
    const main = `${BLOCK} let far;
      const link = connect(${near}, { timeout: 300 });
      await link.ready;
      for (const name of ['quick', 'hang']) {
        await new Promise(setImmediate);
        const call = link.execute(name);
        block(1000);
        console.log(await call.catch((error) => error.name));
      }
      link.dispose();`;
    const side = `connect(${far}, { commands: new CommandMap({ quick: () => 'answered', hang: () => new Promise(() => {}) }) });`;
    expect(run(main, side)).toBe('answered\nTimeoutError');
  });
});

describe('with unref', () => {
  const side = `connect(port(parentPort), { commands: new CommandMap({
    slow: () => new Promise((resolve) => setTimeout(resolve, 100, 'answered')),
    later: (callback) => void setTimeout(callback, 100, 'called back'),
  }) });`;

  it.each([
    ['', ''],
    ["console.log(await link.execute('slow'), await link.execute('slow'))", 'answered answered'],
    [
      "const scope = new Scope(); link.call('later', [(text) => (console.log(text), scope.dispose())], { scope })",
      'called back',
    ],
    ["await link.execute('slow'); await link.disposeAsync(); console.log('ended')", 'ended'],
  ])('Node stays alive for what is under way, and then exits (%#)', (use, printed) => {
    const main = `const link = connect(port(new Worker('./side.js'), { unref: true })); ${use}`;
    expect(run(main, side)).toBe(printed);
  });
});

describe('in a heap of 256 MB', () => {
  function runSmall(main, side = '') {
    project.write({ 'main.js': IMPORTS + main, 'side.js': IMPORTS + side });
    return project.run('--max-old-space-size=256', 'main.js');
  }

  it.each([
    ['keeps', "[['keep', id]]", /calls that it never made/],
    [
      'kept signals',
      "[['keep', id], ['call', id, 'keep', [null], [[0, null, 'signal']]]]",
      /are kept already/,
    ],
    ['listeners', "[['listen', id, { name: `event ${id}` }]]", /at most 50000 names/],
    ['wildcards', "[['listen', id, {}]]", /at most 50000 names/],
    ['text', "[['call', id, 'hang', ['x'.repeat(2 ** 20)]]]", /128 MB of calls/],
    ['wide text', "[['call', id, 'hang', ['→'.repeat(2 ** 20)]]]", /128 MB of calls/],
    [
      'empty objects',
      "[['call', id, 'hang', [Array.from({ length: 3e5 }, () => ({}))]]]",
      /128 MB of calls/,
    ],
    [
      'new keys',
      "[['call', id, 'hang', [Array.from({ length: 5e4 }, (_, n) => ({ [`${id} ${n}`]: 0.5 }))]]]",
      /128 MB of calls/,
    ],
    [
      'signals',
      "[['call', id, 'hang', Array(1e4).fill(null), Array.from({ length: 1e4 }, (_, n) => [n, null, 'signal'])]]",
      /128 MB of calls/,
    ],
  ])('a server refuses a flood of %s', (_, messages, refusal) => {
    const main = `
      let receiver, refusal;
      const send = ([, ...sent]) => sent.forEach(([type, a, b]) => (refusal ??= (type === 'close' ? a : type === 'error' ? b : undefined)?.message));
      const commands = new CommandMap({ keep() {}, hang: () => new Promise(() => {}) });
      connect({ open: (given) => (receiver = given), send }, { commands, events: new EventDispatcher(), concurrency: 1, onError() {} });
      receiver.message(['callwire', ['hello', [1], 'flood', NaN]]);
      for (let id = 1; id < 1e6 && !refusal; id++) await receiver.message(structuredClone(['callwire', ...${messages}]));
      console.log(refusal);`;
    expect(runSmall(main)).toMatch(refusal);
  });

  const SOCKET = [
    `webSocket(await (async () => {
      const server = new (await import('ws')).WebSocketServer({ host: '127.0.0.1', port: 0 });
      await once(server, 'listening');
      far = new Worker('./side.js', { argv: [server.address().port] });
      return (await once(server, 'connection'))[0];
    })())`,
    "webSocket(new (await import('ws')).WebSocket(`ws://127.0.0.1:${process.argv[2]}`))",
  ];

  describe.each(Object.entries({ thread: THREAD, process: PROCESS, socket: SOCKET }))(
    'a %s',
    (_, [near, far]) => {
      const flood = (size, count) => `import { once } from 'node:events';
      let far;
      const events = new EventDispatcher();
      const link = connect(${near}, { events, onError: (error) => console.log(error.message) });
      await link.execute('listen');
      for (let sent = 0; sent < ${count} && link.active; sent++) {
        events.emit('tick', String(sent).padEnd(${size}));
        if (sent % 1000 === 0) await new Promise(setImmediate);
      }
      if (link.active) console.log(await link.execute('heard'));
      far.kill?.('SIGKILL');
      process.exit();`;
      const reader = (onTick) => `${BLOCK} let heard = 0;
      const listen = () => void link.events.on('tick', () => (heard++, ${onTick}));
      const link = connect(${far}, { commands: new CommandMap({ listen, heard: () => heard }) });`;

      it.each([10, 100_000])('that stops reading events of %i bytes loses its link', (size) => {
        expect(runSmall(flood(size, 3e6), reader('block(90_000)'))).toMatch(/^More than \d+ MB /);
      });

      it('that keeps up may be sent more than the limit', () => {
        const main = flood(100_000, 4000).replace(
          '% 1000 === 0) await new Promise(setImmediate)',
          "% 100 === 0) await link.execute('heard')",
        );
        expect(runSmall(main, reader('0'))).toBe('4000');
      });
    },
  );
});
