import { checkString } from '../arguments/checks';
import { describe } from '../errors/describe';

interface Named<Node> {
  readonly name: string;
  readonly parent: Node | undefined;
  readonly children: readonly Node[];
}

/** A node and all below it, each parent before its children. Depth costs no call stack. */
export function subtree<Node extends Named<Node>>(root: Node): Node[] {
  const nodes: Node[] = [];
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    nodes.push(node);
    const { children } = node;
    for (let index = children.length - 1; index >= 0; index--) stack.push(children[index] as Node);
  }
  return nodes;
}

export function find<Node extends Named<Node>>(node: Node, pattern: string): Node[] {
  checkString('pattern', pattern);
  const anyDepth = pattern.startsWith('//');
  const fromParent = pattern.endsWith('/..');
  const levels = pattern.slice(anyDepth ? 2 : 0, fromParent ? -3 : undefined).split('/');
  const matchers = levels.map((level) => toMatcher(level, pattern));

  const start = fromParent ? node.parent : node;
  if (!start) return [];
  return matchers.reduce(
    (parents, matcher) =>
      parents.flatMap(({ children }) => children.filter(({ name }) => matcher.test(name))),
    anyDepth ? subtree(start) : [start],
  );
}

function toMatcher(level: string, pattern: string): RegExp {
  const invalid = `Invalid search pattern ${describe(pattern)}`;
  if (level === '') throw new RangeError(`${invalid}: a level is empty. Write .* for any name.`);
  try {
    // Compiled alone first, or a level such as "a)(b" would pair up with the brackets around it.
    return new RegExp(`^(?:${new RegExp(level).source})$`);
  } catch (cause) {
    throw new RangeError(`${invalid}: ${describe(level)} is not a regular expression.`, { cause });
  }
}
