import { beforeEach } from 'vitest';
import { NATS_MESSAGES, natsSideFor } from '../../../benchmarks/support/nats-messages';
import { CommandMap } from '../../../src';
import { connectNats, serveNats } from '../../../src/extensions/nats';
import { weighEach } from '../remote/weigh';
import { open, sharedBroker } from './support';

const broker = sharedBroker();
let connections;

// A connection remembers the subject of each answer until the broker confirms it, which it asks for by count.
const IN_TRANSIT = 150;

beforeEach(async () => {
  connections = [await open(broker), await open(broker)];
});

weighEach(
  NATS_MESSAGES,
  (kind, frames) => natsSideFor({ CommandMap, connectNats, serveNats }, connections, kind, frames),
  IN_TRANSIT,
);
