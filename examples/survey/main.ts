// npm start -- [survey | types | largest | duplicates | check] [folder]
import { existsSync } from 'node:fs';
import { CommandMap, formatReport, UnknownCommandError } from 'callwire';
import { checks } from './checks.js';
import { findDuplicates } from './duplicates/find.js';
import { startThreads } from './duplicates/threads.js';
import { findLargest, tallyTypes } from './listeners.js';
import { locate, survey } from './survey.js';

const commands = new CommandMap({
  survey: (root: string) => survey(root, tallyTypes, findLargest),
  types: (root: string) => survey(root, tallyTypes),
  largest: (root: string) => survey(root, findLargest),
  duplicates: (root: string) => findDuplicates(root, startThreads),
  check: (root: string) => console.log(`${root} can be surveyed.`),
});

commands.use(({ args: [root] }, next) => {
  const report = checks.runSync({ context: root });
  if (report.ok) console.log(formatReport(report, { color: process.stdout.isTTY }));
  report.throwIfFailed();
  return next();
});

/** A folder on its own means `survey`. */
function parse([first = 'survey', second]: string[]): [command: string, root: string] {
  const isFolder =
    second === undefined &&
    !commands.has(first) &&
    (/[./\\]/.test(first) || existsSync(locate(first)));
  return isFolder ? ['survey', locate(first)] : [first, locate(second)];
}

// A reader such as `head` may leave early.
process.stdout.on('error', () => process.exit());

const [name, root] = parse(process.argv.slice(2));
await commands.dispatch(name, [root]).catch((error: Error) => {
  const lost = error instanceof UnknownCommandError && !error.suggestion;
  console.error(
    error.message + (lost ? ` Give a folder, or one of: ${commands.names().join(', ')}.` : ''),
  );
  process.exitCode = 1;
});
