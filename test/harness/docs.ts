import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './project';

export const pages = [
  'README.md',
  'CHANGELOG.md',
  ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`),
]
  .filter((page) => page.endsWith('.md'))
  .map((page) => ({ page, text: readFileSync(join(root, page), 'utf8') }));

export const blocks = pages.flatMap(({ page, text }) =>
  [...text.matchAll(/^```ts ?(\w*)\n([^]*?)^```/gm)].map(([, mark, code], index) => ({
    // A block that others import names its file in its first line.
    file: /^\/\/ ([\w-]+)\.ts\n/.exec(code)?.[1] ?? `${page.replace(/\W/g, '-')}-${index + 1}`,
    mark,
    code,
  })),
);

export const marked = (...marks) => blocks.filter(({ mark }) => marks.includes(mark));

/** What a block says that it prints. */
export const promisedBy = (code) =>
  [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line).join('\n');
