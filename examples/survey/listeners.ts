// Each of these knows the events, and nothing of the walker or of the others.
import { basename, extname, relative } from 'node:path';
import { STOP } from 'callwire';
import { files, printable, size, statusLine } from './format.js';
import type { Walk } from './walker.js';

type Events = Walk['view'];

const TOP = 5;

export function skipFolders(events: Events, names: string[]): void {
  events.on('folder', (path) => (names.includes(basename(path)) ? STOP : undefined), {
    priority: -10,
  });
}

export function reportUnreadable(events: Events): void {
  events.on('unreadable', (path, reason) =>
    console.error(`Cannot read ${printable(path)}: ${reason}`),
  );
}

export function tallyTypes(events: Events): void {
  const total = { files: 0, bytes: 0 };
  const types = new Map<string, typeof total>();
  events.on('file', (path, bytes) => {
    const type = extname(path).toLowerCase() || '(none)';
    const tally = types.get(type) ?? { files: 0, bytes: 0 };
    types.set(type, tally);
    for (const each of [tally, total]) {
      each.files++;
      each.bytes += bytes;
    }
  });
  events.on('done', () => {
    console.log(`\n${files(total.files)}, ${size(total.bytes)}`);
    const heaviest = [...types].sort(([, a], [, b]) => b.bytes - a.bytes).slice(0, TOP);
    section(
      'By type',
      heaviest.map(([type, tally]) => [tally.bytes, `${type} (${files(tally.files)})`]),
    );
  });
}

export function findLargest(events: Events, root: string): void {
  let largest: [bytes: number, path: string][] = [];
  events.on('file', (path, bytes) => {
    if (bytes <= (largest[TOP - 1]?.[0] ?? -1)) return;
    largest.push([bytes, relative(root, path)]);
    largest = largest.sort(([a], [b]) => b - a).slice(0, TOP);
  });
  events.on('done', () => section('Largest', largest), { priority: 1 });
}

export function showProgress(events: Events): void {
  let seen = 0;
  events.on('file', () => ++seen % 500 === 0 && statusLine(`${files(seen)}...`), { priority: 10 });
  // The line is wiped before anyone else prints.
  events.on('unreadable', () => statusLine(''), { priority: -1 });
  events.on('done', () => statusLine(''), { priority: -1 });
}

function section(title: string, rows: [bytes: number, text: string][]): void {
  if (rows.length > 0) console.log(`\n${title}`);
  for (const [bytes, text] of rows) console.log(`${size(bytes).padStart(10)}  ${printable(text)}`);
}
