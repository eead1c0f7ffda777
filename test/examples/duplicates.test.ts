import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { node, runExample, scratchFolder, startNode } from '../harness/project';

const sha256 = (text) => createHash('sha256').update(text).digest('hex');

const tree = scratchFolder();

it('lists the files with the same content, the most wasteful first', () => {
  const long = 'x'.repeat(200_000);
  tree.write({
    'a.txt': 'same',
    'deep/b.txt': 'same',
    'same size.txt': 'diff',
    'long/1': long,
    'long/2': long,
    'long/3': long,
    'long/last byte differs': `${long.slice(1)}y`,
  });
  const { status, stdout, stderr } = runExample('survey/main.ts', 'duplicates', tree.path);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout.slice(stdout.indexOf('\n\n'))).toBe(`

3 × 200.0 kB  ${sha256(long)}
  long/1
  long/2
  long/3

2 × 4 B  ${sha256('same')}
  a.txt
  deep/b.txt

Spare copies: 3 files, 400.0 kB
`);
});

const huge = scratchFolder();

function hasOpen(pid, path) {
  const folder = `/proc/${pid}/fd`;
  try {
    return readdirSync(folder).some((fd) => readlinkSync(join(folder, fd)) === path);
  } catch {
    return false;
  }
}

it.runIf(existsSync('/proc/self/fd'))(
  'cancels the workers at Ctrl-C, and exits cleanly',
  async () => {
    huge.write({ a: '', b: '' });
    // They take no room, and would take many minutes to read.
    for (const name of ['a', 'b']) truncateSync(join(huge.path, name), 1e12);
    const { child, ended } = startNode([
      '--import',
      'tsx',
      'examples/survey/main.ts',
      'duplicates',
      huge.path,
    ]);
    await vi.waitUntil(() => hasOpen(child.pid, join(huge.path, 'a')), { timeout: 60_000 });
    child.kill('SIGINT');
    expect(await ended).toMatchObject({ status: 130, stderr: 'Cancelled.\n' });
  },
);

const vanishing = scratchFolder();

it('reports a file that cannot be read, and goes on', () => {
  vanishing.write({
    a: 'same',
    b: 'same',
    gone: 'same',
    // Root may read any file, so this one is removed between the walk and the hashing.
    'remove.cjs': `process.on('newListener', (name) => name === 'SIGINT' && require('fs').rmSync(__dirname + '/gone', { force: true }));`,
  });
  const preload = ['--require', join(vanishing.path, 'remove.cjs')];
  const { status, stdout, stderr } = node([
    '--import',
    'tsx',
    ...preload,
    'examples/survey/main.ts',
    'duplicates',
    vanishing.path,
  ]);
  expect([status, stderr]).toEqual([0, `Cannot read ${vanishing.path}/gone: ENOENT\n`]);
  expect(stdout).toContain('  a\n  b\n\nSpare copies: 1 file, 4 B');
});
