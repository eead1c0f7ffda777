import { existsSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { root, runExample, scratchFolder } from '../harness/project';

const survey = (...args) => runExample('survey/main.ts', ...args);

const tree = scratchFolder();
tree.write({
  'a.txt': 'x'.repeat(1500),
  'deep/er/b.TXT': 'x'.repeat(500),
  'deep/odd\x1bname': 'xyz',
  'node_modules/skipped.js': 'x'.repeat(9000),
});
symlinkSync(tree.path, join(tree.path, 'loop'));

it('tallies a real folder, without skipped folders and links', () => {
  const { status, stdout } = survey(tree.path);
  expect(status).toBe(0);
  expect(stdout).toContain(`3 files, 2.0 kB

By type
    2.0 kB  .txt (2 files)
       3 B  (none) (1 file)

Largest
    1.5 kB  a.txt
     500 B  deep/er/b.TXT
       3 B  deep/odd?name
`);
});

const broken = scratchFolder();

// A name that is not UTF-8 cannot be opened by its decoded form, not even by root.
it.runIf(process.platform === 'linux')('reports an unreadable entry and goes on', () => {
  broken.write({ 'z.txt': 'x' });
  writeFileSync(Buffer.concat([Buffer.from(`${broken.path}/a`), Buffer.from([0xff])]), '');
  const { status, stdout, stderr } = survey(broken.path);
  expect([status, stderr]).toEqual([0, `Cannot read ${broken.path}/a\ufffd: ENOENT\n`]);
  expect(stdout).toContain('1 file, 1 B');
});

it('gives one line and a failure for a missing folder', () => {
  const { status, stdout, stderr } = survey(join(tree.path, 'missing'));
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/^Critical callbacks did not pass: "folder" \(ENOENT.*missing.*\n$/);
});

it('runs its checks first, then the subcommand', () => {
  const { stdout } = survey('largest', tree.path);
  expect(stdout).toMatch(/^passed +node .*\npassed +folder .*\n\w+ +disk .*\nOK: .*\n\nLargest\n/);
  expect(stdout).not.toContain('By type');
});

it('surveys the project when given nothing', () => {
  expect(survey().stdout).toMatch(/\.ts \(\d+ files\)/);
});

it('ends with a tour, whose files exist and whose suggestions do as they say', () => {
  const [, tour] = survey(tree.path).stdout.split('That was callwire');
  const files = tour
    .match(/\w+\.ts/g)
    .filter((file) => existsSync(join(root, 'examples/survey', file)));
  const tries = tour
    .match(/(?<=npm start -- )\S+( \w+)?/g)
    .map((line) => survey(...line.split(' ')));
  expect(files).toEqual(['checks.ts', 'listeners.ts', 'main.ts']);
  expect(tries).toMatchObject([
    { stderr: expect.stringMatching(/^Unknown command/) },
    { stderr: expect.stringMatching(/^Critical callbacks did not pass/) },
    { status: 0 },
  ]);
});

it('answers a mistyped subcommand with the nearest', () => {
  expect(survey('lagrest')).toEqual({
    status: 1,
    stdout: '',
    stderr: 'Unknown command "lagrest". Did you mean "largest"?\n',
  });
});

it.each([['--help'], ['-h'], ['largest', '--help']])('answers %s with every command', (...args) => {
  const { status, stdout, stderr } = survey(...args);
  const known = /one of: (.*)\./.exec(survey('zzzzzzzz').stderr)[1].split(', ');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout.match(/(?<=^ {2})\w+/gm)).toEqual(known);
});
