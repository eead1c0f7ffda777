// A server process of the NATS suites.
import { setTimeout as sleep } from 'node:timers/promises';
import { connect } from '@nats-io/transport-node';

const [subject, url] = process.argv.slice(2);
const connection = await connect({ servers: url });

const offer = (emit) => ({
  add: (a, b) => a + b,
  area: ({ width, height }) => width * height,
  burst: (count) => Array.from({ length: count }, () => emit(3)).length,
  wait: (ms) => sleep(ms, 3),
});

if (subject === 'callwire') {
  const { CommandMap, EventDispatcher } = await import('callwire');
  const { serveNats } = await import('callwire/nats');
  const events = new EventDispatcher();
  const commands = new CommandMap(offer((value) => events.emit('tick', value)));
  await serveNats(connection, 'bench', { commands, events, concurrency: 8 });
} else {
  function emit(value) {
    connection.publish('bench.event.tick', JSON.stringify([value]));
    if (subject === 'flushed') void connection.flush();
  }
  for (const [name, handler] of Object.entries(offer(emit))) {
    connection.subscribe(`bench.call.${name}`, {
      queue: 'bench',
      callback: (_, request) => request.respond(JSON.stringify(handler(...request.json()))),
    });
  }
  await connection.flush();
}

process.once('disconnect', () => process.exit());
process.send('serving');
