// The commands of a hasher. They know nothing of the thread or the process that serves them.
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { CommandMap } from 'callwire';

interface HashOptions {
  onRead: (bytes: number) => void;
  signal: AbortSignal;
}

export interface HasherCommands {
  hash(path: string, options: HashOptions): Promise<string>;
}

export const commands = new CommandMap<HasherCommands>({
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
