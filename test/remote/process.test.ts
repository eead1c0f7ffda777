import { expect, it } from 'vitest';
import { consumerProject } from '../support/project';

const project = consumerProject();

const IMPORTS = `
  import { fork } from 'node:child_process';
  import { MessageChannel, Worker, parentPort } from 'node:worker_threads';
  import { CommandMap } from 'callwire';
  import { childProcess, connect, port } from 'callwire/remote';
`;

function run(main, side = '') {
  project.write({ 'main.js': IMPORTS + main, 'side.js': IMPORTS + side });
  return project.run('--expose-gc', 'main.js');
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
