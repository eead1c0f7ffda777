import { resolve } from 'node:path';
import { EventDispatcher } from 'callwire';
import { reportUnreadable, showProgress, skipFolders } from './listeners.js';
import { type Walk, walk, type WalkEvents } from './walker.js';

/** Walks `root`, with the listeners that every command has and those of `reports`. */
export function survey(
  root: string,
  ...reports: ((events: Walk['view'], root: string) => void)[]
): Walk {
  const events = new EventDispatcher<WalkEvents>();
  skipFolders(events.view, ['.git', 'node_modules']);
  reportUnreadable(events.view);
  showProgress(events.view);
  for (const subscribe of reports) subscribe(events.view, root);
  walk(root, events);
  return events;
}

// npm runs scripts from the project's root, and keeps the user's own folder in INIT_CWD.
export const locate = (folder?: string): string =>
  folder === undefined ? process.cwd() : resolve(process.env.INIT_CWD ?? '', folder);
