// Runs in each worker thread.
import { parentPort } from 'node:worker_threads';
import { connect, port } from 'callwire/remote';
import { register } from 'tsx/esm/api';

// On Node 20, a worker does not inherit the loader that runs TypeScript.
register();
const { commands } = await import('./hasher.ts');

connect(port(parentPort), { commands });
