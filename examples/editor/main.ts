import { Scope } from 'callwire';
import { Editor } from './editor.js';
import { installPunctuation } from './plugin.js';

const editor = new Editor();
const { commands, history } = editor;

async function step(title: string, action: () => unknown): Promise<void> {
  await action();
  console.log(`${title.padEnd(18)}"${editor.text}"${history.isSaved ? '' : ' *'}`);
}

await step('Type', () => editor.type('red fish red'));
await step('Save', () => commands.execute('save'));
await step('Type', () => editor.type('der boat'));
await step('Replace all', () => editor.replaceAll('red', 'blue'));
for (let count = 0; count < 4; count++)
  await step(`Undo ${history.undoLabel}`, () => editor.undo());
await step(`Redo ${history.redoLabel}`, () => history.redo());

commands.onChange((name) => console.log(`Menu: ${commands.names().join(', ')} (${name} changed)`));
const plugin = new Scope();
installPunctuation(editor, plugin);
console.log(`Help: ${editor.help()}`);
await step('Save', () => commands.execute('save'));
plugin.dispose();

await step('Save and type', () => Promise.all([commands.execute('save'), editor.type(' Hm')]));
await step('Undo', () => editor.undo());
