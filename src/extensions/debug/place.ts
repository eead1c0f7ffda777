// Finding the line of the user's own code that is registering a callback.

const FRAMES = 40;

// For a bundle, where our code and the user's share a file.
const ENTRANCE =
  /\b(on|once|onAny|onMatch|onDemand|onFrame|onBatch|addListener|prepend\w+|next|stream|register|use|set|after|every|run|start|listen|MulticastDelegate\.add)\b[^/]*[(@]/;

interface StackFrame {
  readonly text: string;
  readonly file: string;
  readonly line: string;
}

/** As `file:line`. Only text is kept, as an Error would hold on to every `this` of its stack. */
export function callerPlace(): string {
  const frames = currentFrames();
  const ownFolder = frames[0]?.file.replace(/(extensions[\\/]debug[\\/])?[^\\/]*$/, '') ?? '';
  const others = frames.filter(
    ({ file }) => !file.startsWith(ownFolder) && !file.startsWith('node:'),
  );
  const caller =
    others.find(({ file }) => !file.includes('node_modules')) ??
    others[0] ??
    frames[frames.findIndex(({ text }) => ENTRANCE.test(text)) + 1];
  return caller ? `${toPath(caller.file)}:${caller.line}` : 'an unknown place';
}

function currentFrames(): StackFrame[] {
  const limit: unknown = Reflect.get(Error, 'stackTraceLimit');
  if (typeof limit === 'number') Reflect.set(Error, 'stackTraceLimit', FRAMES);
  const { stack = '' } = new Error();
  if (typeof limit === 'number') Reflect.set(Error, 'stackTraceLimit', limit);

  return stack.split('\n').flatMap((text) => {
    // V8 writes "at name (file:1:2)" or "at file:1:2", and other engines "name@file:1:2".
    const [, file, line] =
      /^(?:\s*at (?:async )?(?:.*? \()?|[^@]*@)(.+):(\d+):\d+\)?$/.exec(text) ?? [];
    return file && line ? [{ text, file, line }] : [];
  });
}

function toPath(file: string): string {
  return file.startsWith('file://') ? decodeURI(file.replace(/^file:\/\/(\/(?=\w:))?/, '')) : file;
}
