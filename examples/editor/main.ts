import { Editor } from './editor.js';

const editor = new Editor();
const { history } = editor;

function step(title: string, action: () => unknown): void {
  action();
  console.log(`${title.padEnd(18)}"${editor.text}"${history.isSaved ? '' : ' *'}`);
}

step('Type', () => editor.type('red fish red'));
step('Save', () => history.markSaved());
step('Type', () => editor.type('der boat'));
step('Replace all', () => editor.replaceAll('red', 'blue'));
for (let count = 0; count < 4; count++) step(`Undo ${history.undoLabel}`, () => editor.undo());
step(`Redo ${history.redoLabel}`, () => history.redo());
