// Runs in each worker thread. The handler knows nothing of threads.
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { parentPort } from 'node:worker_threads';
import { CommandMap } from 'callwire';
import { connect, port } from 'callwire/remote';

interface HashOptions {
  onRead: (bytes: number) => void;
  signal: AbortSignal;
}

export interface HasherCommands {
  hash(path: string, options: HashOptions): Promise<string>;
}

const commands = new CommandMap<HasherCommands>({
  async hash(path, { onRead, signal }) {
    const hash = createHash('sha256');
    for await (const chunk of createReadStream(path, { signal })) {
      signal.throwIfAborted();
      hash.update(chunk);
      onRead(chunk.length);
    }
    return hash.digest('hex');
  },
});

connect(port(parentPort), { commands });
