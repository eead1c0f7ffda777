import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Scope } from 'callwire';
import { connect, port } from 'callwire/remote';
import type { Hasher } from './find.js';
import type { HasherCommands } from './hasher.js';

const MAX_THREADS = 4;

/** A worker ends by itself once its link has, as nothing else keeps it alive. */
export function startThreads(scope: Scope, files: number): Hasher[] {
  return Array.from({ length: Math.min(availableParallelism(), MAX_THREADS, files) }, () => {
    const worker = new Worker(new URL('./thread.js', import.meta.url));
    return connect<HasherCommands>(port(worker), { scope });
  });
}
