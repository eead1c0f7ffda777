// Nothing but its source tells whether a class has a constructor of its own.

const COMMENT = /\/\/.*|\/\*[^]*?\*\//;
const STRING = /"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'|`(?:\\[^]|[^`\\])*`/;
// A regular expression, with the punctuation before it, which tells its slash from a division.
const PATTERN = /[=(,:]\s*\/(?![*/])(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+\//;
const NOT_CODE = new RegExp([COMMENT, STRING, PATTERN].map(({ source }) => source).join('|'), 'g');

/** Whether a subclass gives its base class just the arguments that it was given itself. */
export function passesArgumentsOn(source: string): boolean {
  if (!source.startsWith('class')) return false;
  const code = source.replace(NOT_CODE, (text) => (text.startsWith('/') ? ' ' : '""'));
  const constructor = fromConstructorOn(code);
  if (constructor === undefined) return true;
  const [, before = '', spread] =
    /^([^]*?)super\s*\(\s*(?:\.\.\.([\w$]+)\s*\))?/.exec(constructor) ?? [];
  if (spread === 'arguments') return true;
  const rest = /^\s*\.\.\.([\w$]+)/.exec(before)?.[1];
  // If the constructor mentions its rest parameter anywhere else, it may have filled in the missing arguments.
  return (
    rest !== undefined &&
    spread === rest &&
    before.split(/[^\w$]+/).filter((word) => word === rest).length === 1
  );
}

/** The code from the parameters of the class's own constructor on. One of a nested class is deeper. */
function fromConstructorOn(code: string): string | undefined {
  let depth = 0;
  for (const { 0: token, index } of code.matchAll(/[{}]|[.\w$#]+\s*\(/g)) {
    if (token === '{') depth++;
    else if (token === '}') depth--;
    else if (depth === 1 && /^constructor\s*\($/.test(token))
      return code.slice(index + token.length);
  }
  return undefined;
}
