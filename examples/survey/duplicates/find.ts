import { relative } from 'node:path';
import { Scope } from 'callwire';
import { LinkClosedError } from 'callwire/remote';
import { files, printable, size, statusLine } from '../format.js';
import type { Walk } from '../walker.js';
import { shareOut } from './pool.js';

export interface File {
  path: string;
  bytes: number;
}

/** Prints each set of files with the same content. Only those that share a size are read. */
export async function findDuplicates(all: File[], root: string, events: Walk): Promise<void> {
  const candidates = alike(all, (file) => file.bytes).flatMap(([, group]) => group);
  const interrupt = new AbortController();
  const cancel = (): void => interrupt.abort();
  process.on('SIGINT', cancel);
  try {
    const digests = await hashAll(candidates, events, interrupt.signal);
    print(
      alike([...digests.keys()], (file) => digests.get(file)),
      root,
    );
  } catch (error) {
    if (!interrupt.signal.aborted) throw error;
    console.error('Cancelled.');
    process.exitCode = 130;
  } finally {
    process.off('SIGINT', cancel);
  }
}

async function hashAll(
  candidates: File[],
  events: Walk,
  signal: AbortSignal,
): Promise<Map<File, string>> {
  const digests = new Map<File, string>();
  const scope = new Scope();
  const onRead = showProgress(sum(candidates), scope);
  try {
    await shareOut(candidates, scope, async (hasher, file) => {
      try {
        digests.set(file, await hasher.call('hash', [file.path, { onRead, signal }], { signal }));
      } catch (error) {
        if (signal.aborted || error instanceof LinkClosedError) throw error;
        events.emit('unreadable', file.path, (error as { code?: string }).code ?? String(error));
      }
    });
    return digests;
  } finally {
    scope.dispose();
  }
}

function showProgress(total: number, scope: Scope): (bytes: number) => void {
  let [read, shownAt] = [0, 0];
  scope.add(() => statusLine(''));
  return (bytes) => {
    read += bytes;
    if (Date.now() - shownAt < 100) return;
    shownAt = Date.now();
    statusLine(`Hashed ${size(read)} of ${size(total)}...`);
  };
}

/** The groups of two or more that share a key. */
function alike<Key>(list: File[], keyOf: (file: File) => Key): [Key, File[]][] {
  const groups = new Map<Key, File[]>();
  for (const file of list) {
    const key = keyOf(file);
    if (!groups.get(key)?.push(file)) groups.set(key, [file]);
  }
  return [...groups].filter(([, group]) => group.length > 1);
}

function print(sets: [digest: string | undefined, File[]][], root: string): void {
  const spare = (group: File[]): File[] => group.slice(1);
  sets.sort(
    ([a, first], [b, second]) => sum(spare(second)) - sum(spare(first)) || (a! < b! ? -1 : 1),
  );
  for (const [digest, group] of sets) {
    const paths = group.map(({ path }) => `  ${printable(relative(root, path))}`).sort();
    console.log(`\n${group.length} × ${size(group[0]!.bytes)}  ${digest}\n${paths.join('\n')}`);
  }
  const copies = sets.flatMap(([, group]) => spare(group));
  console.log(`\nSpare copies: ${files(copies.length)}, ${size(sum(copies))}`);
}

function sum(list: File[]): number {
  return list.reduce((total, file) => total + file.bytes, 0);
}
