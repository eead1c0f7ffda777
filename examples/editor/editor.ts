import { setTimeout as sleep } from 'node:timers/promises';
import { CommandHistory, CommandMap, type UndoableCommand } from 'callwire';

interface Buffer {
  text: string;
}

/** Replaces `removed` with `inserted` at an offset. */
class Edit implements UndoableCommand {
  constructor(
    readonly label: string,
    private readonly buffer: Buffer,
    private readonly at: number,
    private readonly removed: string,
    private inserted: string,
  ) {}

  execute(): void {
    this.#swap(this.removed, this.inserted);
  }

  undo(): void {
    this.#swap(this.inserted, this.removed);
  }

  /** Typing is undone a word at a time. */
  merge(next: UndoableCommand): boolean {
    if (!(next instanceof Edit) || this.label !== 'Typing' || next.label !== 'Typing') return false;
    if (/\s/.test(next.inserted) || next.at !== this.at + this.inserted.length) return false;
    this.inserted += next.inserted;
    return true;
  }

  #swap(from: string, to: string): void {
    const { text } = this.buffer;
    this.buffer.text = text.slice(0, this.at) + to + text.slice(this.at + from.length);
  }
}

/** What a menu or a key can ask of the editor. A plugin may replace these, and add its own. */
export interface Commands {
  save(): Promise<void>;
  shout?(): void;
}

/** What the help says of a command. */
export interface Meta {
  label: string;
  keys: string;
}

export class Editor implements Buffer {
  text = '';
  readonly history = new CommandHistory();
  readonly commands = new CommandMap<Commands, Meta>({
    save: { execute: () => this.save(), meta: { label: 'Save', keys: 'Ctrl-S' } },
  });
  /** Stands in for a file. */
  disk = '';

  /** What is typed during the write still counts as unsaved afterwards. */
  async save(): Promise<void> {
    const markSaved = this.history.beginSave();
    this.disk = await sleep(10, this.text);
    markSaved();
  }

  help(): string {
    const metas = this.commands.names().flatMap((name) => this.commands.metaOf(name) ?? []);
    return metas.map(({ label, keys }) => `${label} (${keys})`).join(', ');
  }

  type(keys: string): void {
    for (const key of keys)
      this.history.execute(new Edit('Typing', this, this.text.length, '', key));
  }

  /** Typing after an undo starts a step of its own, and does not join the word that it comes to follow. */
  undo(): void {
    this.history.undo();
    this.history.seal();
  }

  replaceAll(word: string, by: string): void {
    if (word === '') throw new RangeError('word must not be empty.');
    this.history.transaction('Replace all', (tx) => {
      for (
        let at = this.text.indexOf(word);
        at >= 0;
        at = this.text.indexOf(word, at + by.length)
      ) {
        tx.execute(new Edit('Replace', this, at, word, by));
      }
    });
  }
}
