// npm run example:fleet -- [folder]
// The survey's `duplicates` job, with processes behind a NATS broker in place of its threads.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { connect } from '@nats-io/transport-node';
import type { Scope } from 'callwire';
import { connectNats } from 'callwire/nats';
import { checks } from '../survey/checks.js';
import { findDuplicates, type Hasher } from '../survey/duplicates/find.js';
import type { HasherCommands } from '../survey/duplicates/hasher.js';
import { locate } from '../survey/survey.js';
import { startBroker } from './broker.js';

const WORKERS = 3;

/** The scope stops these in the reverse order: the link, the workers, and then the broker. */
async function startFleet(scope: Scope): Promise<Hasher[]> {
  const broker = await startBroker();
  scope.add(broker.stop);
  await Promise.all(Array.from({ length: WORKERS }, () => startWorker(broker.url, scope)));
  console.log(`${WORKERS} workers serve "hasher" at ${broker.url}.`);

  const connection = await connect({ servers: broker.url });
  scope.add(() => connection.close());
  // A large file takes as long as it takes, and a worker that dies is noticed without a timeout.
  const link = connectNats<HasherCommands>(connection, 'hasher', { timeout: Infinity, scope });
  // One link reaches them all, and the broker picks a worker for each call.
  return Array<Hasher>(WORKERS).fill(link);
}

async function startWorker(url: string, scope: Scope): Promise<void> {
  const worker = fork(new URL('./worker.ts', import.meta.url), [url]);
  const exited = once(worker, 'exit');
  scope.add(async () => {
    if (worker.connected) worker.disconnect();
    await exited;
  });
  await Promise.race([once(worker, 'message'), exited]);
  if (!worker.connected) throw new Error('A worker did not start.');
}

// An exit, unlike the signal's default, takes the broker along.
process.once('SIGTERM', () => process.exit(143));

try {
  const root = locate(process.argv[2]);
  checks.runSync({ context: root }).throwIfFailed();
  await findDuplicates(root, startFleet);
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
