const SHOWN = 10;

/** Joins items for a message, and leaves out all but the first few. */
export function list(items: readonly string[], separator = ', '): string {
  const shown = items.slice(0, SHOWN).join(separator);
  return items.length > SHOWN ? `${shown}${separator}and ${items.length - SHOWN} more` : shown;
}
