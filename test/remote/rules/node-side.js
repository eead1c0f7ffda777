import { parentPort, workerData } from 'node:worker_threads';
import { childProcess, port } from 'callwire/remote';
import { serve } from './far-side.js';

if (parentPort) await serve(() => port(workerData.port ?? parentPort), workerData.late);
else await serve(() => childProcess(process), Number(process.argv[2]));
