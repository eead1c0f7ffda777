// npm start -- [survey | types | largest | duplicates | check] [folder]
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { CommandMap, EventDispatcher, formatReport, UnknownCommandError } from 'callwire';
import { checks } from './checks.js';
import { type File, findDuplicates } from './duplicates/find.js';
import {
  findLargest,
  reportUnreadable,
  showProgress,
  skipFolders,
  tallyTypes,
} from './listeners.js';
import { type Walk, walk, type WalkEvents } from './walker.js';

function survey(root: string, ...reports: ((events: Walk['view'], root: string) => void)[]): Walk {
  const events = new EventDispatcher<WalkEvents>();
  skipFolders(events.view, ['.git', 'node_modules']);
  reportUnreadable(events.view);
  showProgress(events.view);
  for (const subscribe of reports) subscribe(events.view, root);
  walk(root, events);
  return events;
}

function duplicates(root: string): Promise<void> {
  const found: File[] = [];
  const events = survey(root, (view) =>
    view.on('file', (path, bytes) => found.push({ path, bytes })),
  );
  return findDuplicates(found, root, events);
}

const commands = new CommandMap({
  survey: (root: string) => survey(root, tallyTypes, findLargest),
  types: (root: string) => survey(root, tallyTypes),
  largest: (root: string) => survey(root, findLargest),
  duplicates,
  check: (root: string) => console.log(`${root} can be surveyed.`),
});

commands.use(({ args: [root] }, next) => {
  const report = checks.runSync({ context: root });
  if (report.ok) console.log(formatReport(report, { color: process.stdout.isTTY }));
  report.throwIfFailed();
  return next();
});

// npm runs scripts from the project's root, and keeps the user's own folder in INIT_CWD.
const locate = (folder?: string): string =>
  folder === undefined ? process.cwd() : resolve(process.env.INIT_CWD ?? '', folder);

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
