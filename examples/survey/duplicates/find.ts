import { relative } from 'node:path';
import { Scope } from 'callwire';
import type { Link } from 'callwire/remote';
import { files, printable, size, statusLine } from '../format.js';
import { survey } from '../survey.js';
import type { Walk } from '../walker.js';
import type { HasherCommands } from './hasher.js';

export type Hasher = Link<HasherCommands>;

/** Gives a link for each hasher, to share so many files among. They end with `scope`. */
export type StartHashers = (scope: Scope, files: number) => Hasher[] | Promise<Hasher[]>;

interface File {
  path: string;
  bytes: number;
}

// While one file is being read, a hasher can hash another.
const FILES_A_HASHER = 4;

/** Prints each set of files with the same content. Only those that share a size are read. */
export async function findDuplicates(root: string, start: StartHashers): Promise<void> {
  const all: File[] = [];
  const events = survey(root, (view) =>
    view.on('file', (path, bytes) => all.push({ path, bytes })),
  );
  const candidates = alike(all, (file) => file.bytes).flatMap(([, group]) => group);
  const interrupt = new AbortController();
  const cancel = (): void => interrupt.abort();
  process.on('SIGINT', cancel);
  try {
    const digests = await hashAll(candidates, start, events, interrupt.signal);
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
  start: StartHashers,
  events: Walk,
  signal: AbortSignal,
): Promise<Map<File, string>> {
  const digests = new Map<File, string>();
  const scope = new Scope();
  const onRead = showProgress(sum(candidates), scope);
  const queue = candidates.values();

  async function work(hasher: Hasher): Promise<void> {
    for (const file of queue) {
      try {
        digests.set(file, await hasher.call('hash', [file.path, { onRead, signal }], { signal }));
      } catch (error) {
        // The errors of a file have a code, and those of a link have none.
        const { code } = error as { code?: unknown };
        if (signal.aborted || typeof code !== 'string') throw error;
        events.emit('unreadable', file.path, code);
      }
    }
  }

  try {
    const hashers = await start(scope, candidates.length);
    await Promise.all(hashers.flatMap((hasher) => Array(FILES_A_HASHER).fill(hasher).map(work)));
    return digests;
  } finally {
    await scope.disposeAsync();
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
