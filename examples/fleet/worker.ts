// One server of the fleet, with the commands that the survey gives its threads.
import { connect } from '@nats-io/transport-node';
import { serveNats } from 'callwire/nats';
import { commands } from '../survey/duplicates/hasher.js';

// A deployed server would stop at SIGTERM. This one stops when its parent lets go of it, or dies.
const released = new Promise((resolve) => process.once('disconnect', resolve));

const connection = await connect({ servers: process.argv[2], reconnect: false });
const service = await serveNats(connection, 'hasher', { commands });
if (process.connected) {
  process.send?.('serving');
  await released;
}
await service.disposeAsync();
await connection.close();
