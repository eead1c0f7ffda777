import { ListenerList } from '../../core/dispatch/list/listener-list.js';
import { afterChange } from '../../core/lifetime/changes.js';
import { checkCommandName } from '../../support/arguments/checks.js';
import { nearest } from '../../support/errors/nearest.js';
import { UnknownCommandError } from './errors.js';
import type { RegisteredCommand } from './registered-command.js';

/** The registrations of a map, by name, and who wants to hear of their changes. */
export class Registry {
  readonly listeners = new ListenerList();
  // For each name, its overrides with the newest first, and then any plain registration.
  readonly #byName = new Map<string, RegisteredCommand[]>();
  readonly #withPlain = new Set<string>();

  /** The registration that serves each name, in the order in which the names came. */
  serving(): RegisteredCommand[] {
    return Array.from(this.#byName.values(), servingAmong);
  }

  /** The registration that serves the name. If all are paused, it is the topmost. */
  lookUp(name: string | number): RegisteredCommand | undefined {
    const all = this.#byName.get(typeof name === 'number' ? String(name) : name);
    return all && servingAmong(all);
  }

  /** Whether the name has a registration that is no override. */
  hasPlain(name: string | number): boolean {
    return this.#withPlain.has(String(name));
  }

  metaOf(name: string | number): unknown {
    const all = this.#byName.get(String(name)) ?? [];
    const below = all.slice(all.indexOf(servingAmong(all)));
    // The `meta` of a paused registration counts only if no running one has any.
    for (const { command } of [...below.filter(({ paused }) => !paused), ...below]) {
      const { meta } = command;
      if (meta !== undefined) return meta;
    }
    return undefined;
  }

  find(name: string | number): RegisteredCommand {
    checkCommandName(name);
    const registered = this.lookUp(name);
    if (registered) return registered;
    // One number is no misspelling of another.
    const suggestion = typeof name === 'string' ? nearest(name, this.#byName.keys()) : undefined;
    throw new UnknownCommandError(String(name), suggestion);
  }

  /** Keeps a registration until it ends. `onChange` hears of each change to it before the listeners do. */
  add(registered: RegisteredCommand, overrides: boolean, onChange: () => void): void {
    const key = String(registered.name);
    const others = this.#byName.get(key) ?? [];
    this.#byName.set(key, overrides ? [registered, ...others] : [...others, registered]);
    if (!overrides) this.#withPlain.add(key);
    registered.watch(({ active }) => {
      if (!active) this.#remove(key, registered);
      if (!active && !overrides) this.#withPlain.delete(key);
      onChange();
      if (this.listeners.count > 0) afterChange(() => this.listeners.emit([registered.name]));
    });
  }

  #remove(key: string, registered: RegisteredCommand): void {
    const others = this.#byName.get(key)?.filter((each) => each !== registered) ?? [];
    if (others.length > 0) this.#byName.set(key, others);
    else this.#byName.delete(key);
  }
}

function servingAmong(all: RegisteredCommand[]): RegisteredCommand {
  for (const registered of all) if (!registered.paused) return registered;
  return all[0] as RegisteredCommand;
}
