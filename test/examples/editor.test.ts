import { expect, it } from 'vitest';
import { Editor } from '../../examples/editor/editor';
import { runExample } from '../harness/project';

it('undoes a transaction whole and typing by the word, but not across the save point', () => {
  expect(runExample('editor/main.ts').stdout).toBe(`Type              "red fish red" *
Save              "red fish red"
Type              "red fish redder boat" *
Replace all       "blue fish blueder boat" *
Undo Replace all  "red fish redder boat" *
Undo Typing       "red fish redder" *
Undo Typing       "red fish red"
Undo Typing       "red fish" *
Redo Typing       "red fish red"
Menu: save (save changed)
Menu: save, shout (shout changed)
Help: Save (Ctrl-S), Shout (Ctrl-1)
Save              "red fish red."
Menu: save (shout changed)
Menu: save (save changed)
Save and type     "red fish red. Hm" *
Undo              "red fish red."
`);
});

it('does not let typing after an undo join the word before it', () => {
  const editor = new Editor();
  editor.type('one\nx');
  editor.undo();
  editor.type('two');
  editor.undo();
  expect(editor.text).toBe('one');
});
