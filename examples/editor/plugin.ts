import type { Scope } from 'callwire';
import type { Editor } from './editor.js';

/** Adds a command, and has `save` end the text with a full stop, for as long as `scope` lasts. */
export function installPunctuation(editor: Editor, scope: Scope): void {
  const { commands } = editor;
  function saveWithFullStop(): Promise<void> {
    if (!editor.text.endsWith('.')) editor.type('.');
    return editor.save();
  }
  // With no `meta` of its own, it keeps the label and the key of the editor's.
  commands.register('save', saveWithFullStop, { override: true, scope });
  commands.register(
    'shout',
    { execute: () => editor.type('!'), meta: { label: 'Shout', keys: 'Ctrl-1' } },
    { scope },
  );
}
