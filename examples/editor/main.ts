import { Scope } from 'callwire';
import { Editor } from './editor.js';
import { installPunctuation } from './plugin.js';

const editor = new Editor();
const { commands, history } = editor;

function step(title: string, action: () => unknown): void {
  action();
  console.log(`${title.padEnd(18)}"${editor.text}"${history.isSaved ? '' : ' *'}`);
}

step('Type', () => editor.type('red fish red'));
step('Save', () => commands.execute('save'));
step('Type', () => editor.type('der boat'));
step('Replace all', () => editor.replaceAll('red', 'blue'));
for (let count = 0; count < 4; count++) step(`Undo ${history.undoLabel}`, () => editor.undo());
step(`Redo ${history.redoLabel}`, () => history.redo());

commands.onChange((name) => console.log(`Menu: ${commands.names().join(', ')} (${name} changed)`));
const plugin = new Scope();
installPunctuation(editor, plugin);
step('Save', () => commands.execute('save'));
plugin.dispose();
