import type { Scope } from 'callwire';
import type { Editor } from './editor.js';

/** Adds a command, and has `save` end the text with a full stop, for as long as `scope` lasts. */
export function installPunctuation(editor: Editor, scope: Scope): void {
  const { commands, history } = editor;
  function saveWithFullStop(): void {
    if (!editor.text.endsWith('.')) editor.type('.');
    history.markSaved();
  }
  commands.register('save', saveWithFullStop, { override: true, scope });
  commands.register('shout', () => editor.type('!'), { scope });
}
