import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Scope } from 'callwire';
import { connect, type Link, port } from 'callwire/remote';
import type { HasherCommands } from './hasher.js';

export type Hasher = Link<HasherCommands>;

const MAX_THREADS = 4;

// While one file is being read, a thread can hash another.
const FILES_A_THREAD = 4;

/** Gives each item to the next hasher that is free. The threads end with `scope`. */
export async function shareOut<Item>(
  items: Item[],
  scope: Scope,
  work: (hasher: Hasher, item: Item) => Promise<void>,
): Promise<void> {
  const queue = items.values();
  const threads = Math.min(availableParallelism(), MAX_THREADS, items.length);
  const hashers = Array.from({ length: threads }, () => startHasher(scope));
  const lanes = hashers.flatMap((hasher) => Array<Hasher>(FILES_A_THREAD).fill(hasher));
  await Promise.all(
    lanes.map(async (hasher) => {
      for (const item of queue) await work(hasher, item);
    }),
  );
}

/** A worker ends by itself once its link has, as nothing else keeps it alive. */
function startHasher(scope: Scope): Hasher {
  const worker = new Worker(new URL('./start-hasher.js', import.meta.url));
  return connect<HasherCommands>(port(worker), { scope });
}
