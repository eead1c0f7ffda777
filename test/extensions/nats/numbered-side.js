// A server that writes down each number that it runs, in a way that outlasts its being killed.
import { openSync, writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { connect } from '@nats-io/transport-node';
import { CommandMap } from 'callwire';
import { serveNats } from 'callwire/nats';

const { name, log, ...settings } = JSON.parse(process.argv[2]);
const file = log && openSync(log, 'a');
const connection = await connect(settings);
const commands = new CommandMap({
  async run(number) {
    writeSync(file, `${number}\n`);
    await sleep(number % 20);
    return number;
  },
  crash: () => process.kill(process.pid, 'SIGKILL'),
  work(ms) {
    for (const end = Date.now() + ms; Date.now() < end;);
    return 'worked';
  },
  chatter: (onStep) => new Promise(() => setInterval(onStep, 1)),
});
const service = await serveNats(connection, name, { commands, concurrency: 64 });

process.once('SIGTERM', async () => {
  await service.disposeAsync();
  await connection.close();
  process.disconnect();
});
process.send('ready');
