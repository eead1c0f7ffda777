const SHOWN = 10;

/** Joins items for a message, and leaves out all but the first few. */
export function list(items: readonly string[], separator = ', '): string {
  const shown = items.slice(0, SHOWN).join(separator);
  return items.length > SHOWN ? `${shown}${separator}and ${items.length - SHOWN} more` : shown;
}

/** The sentence that a timeout ends with, or nothing. Each title begins with a capital. */
export function listRunning(titles: readonly string[]): string {
  const distinct = Array.from(new Set(titles), (title) => title[0]?.toLowerCase() + title.slice(1));
  return distinct.length > 0 ? ` Still running: ${list(distinct, '; ')}.` : '';
}
