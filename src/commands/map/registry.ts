import { ListenerList } from '../../core/dispatch/list/listener-list.js';
import { afterChange } from '../../core/lifetime/changes.js';
import { checkCommandName } from '../../support/arguments/checks.js';
import { nearest } from '../../support/errors/nearest.js';
import { UnknownCommandError } from './errors.js';
import type { RegisteredCommand } from './registered-command.js';

/** The registrations of a map, by name, and who wants to hear of their changes. */
export class Registry {
  readonly listeners = new ListenerList();
  // For each name, the newest comes first.
  readonly #byName = new Map<string, RegisteredCommand[]>();

  /** The registration that serves each name, in the order in which the names came. */
  serving(): RegisteredCommand[] {
    return Array.from(this.#byName.values(), servingAmong);
  }

  /** The registration that serves the name. If all are paused, it is the newest. */
  lookUp(name: string | number): RegisteredCommand | undefined {
    const all = this.#byName.get(typeof name === 'number' ? String(name) : name);
    return all && servingAmong(all);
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
  add(registered: RegisteredCommand, onChange: () => void): void {
    const key = String(registered.name);
    this.#byName.set(key, [registered, ...(this.#byName.get(key) ?? [])]);
    registered.watch(({ active }) => {
      if (!active) this.#remove(key, registered);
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
