// npm start -- [survey | types | largest | duplicates | check | --help] [folder]
import { existsSync } from 'node:fs';
import { CommandMap, formatReport, type SyncMiddleware, UnknownCommandError } from 'callwire';
import { checks } from './checks.js';
import { findDuplicates } from './duplicates/find.js';
import { startThreads } from './duplicates/threads.js';
import { findLargest, tallyTypes } from './listeners.js';
import { locate, survey } from './survey.js';
import { TOUR } from './tour.js';

const handlers = {
  survey: (root: string) => survey(root, tallyTypes, findLargest),
  types: (root: string) => survey(root, tallyTypes),
  largest: (root: string) => survey(root, findLargest),
  duplicates: (root: string) => findDuplicates(root, startThreads),
  check: (root: string) => console.log(`${root} can be surveyed.`),
};

const checkFirst: SyncMiddleware<typeof handlers> = ({ args: [root] }, next) => {
  const report = checks.runSync({ context: root });
  if (report.ok) console.log(formatReport(report, { color: process.stdout.isTTY }));
  report.throwIfFailed();
  return next();
};

const commands = new CommandMap(handlers);
commands.use(checkFirst);

const HELP = `Usage: npm start -- [command] [folder]

  survey      Tally the files by type, and list the largest (the default)
  types       Tally the files by type
  largest     List the largest files
  duplicates  Find the files that have the same content
  check       Only check that the folder can be surveyed

The folder is the current one unless you name another.`;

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

async function main(args: string[]): Promise<void> {
  if (args.includes('--help') || args.includes('-h')) return console.log(HELP);
  const [name, root] = parse(args);
  await commands.dispatch(name, [root]);
  if (name === 'survey') console.log(TOUR);
}

await main(process.argv.slice(2)).catch((error: Error) => {
  const lost = error instanceof UnknownCommandError && !error.suggestion;
  console.error(
    error.message + (lost ? ` Give a folder, or one of: ${commands.names().join(', ')}.` : ''),
  );
  process.exitCode = 1;
});
