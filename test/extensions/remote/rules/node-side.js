import { parentPort, workerData } from 'node:worker_threads';
import { childProcess, connect, port } from 'callwire/remote';
import { serve } from './far-side.js';

const transport = () => (parentPort ? port(workerData.port ?? parentPort) : childProcess(process));
await serve(
  (offered) => connect(transport(), offered),
  workerData?.late ?? Number(process.argv[2]),
);
