// A server that is given a small heap.
import { connect } from '@nats-io/transport-node';
import { CommandMap, EventDispatcher } from 'callwire';
import { serveNats } from 'callwire/nats';

const { name, servers } = JSON.parse(process.argv[2]);
const events = new EventDispatcher();
const heap = () => (globalThis.gc(), process.memoryUsage().heapUsed);

/** The bytes that each leaves on the heap until the thread yields. */
function flood(count, send) {
  const before = heap();
  for (let n = 0; n < count; n++) send(n);
  return (heap() - before) / count;
}

const commands = new CommandMap({
  hang: () => new Promise(() => {}),
  callbacks: flood,
  events: (count) => flood(count, (n) => events.emit('step', n)),
});
await serveNats(await connect({ servers }), name, { commands, events, concurrency: 1 });
process.send('ready');
