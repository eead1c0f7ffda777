import { checkString } from '../../../support/arguments/checks.js';
import { describe } from '../../../support/errors/describe.js';
import type { TreeNode } from './tree-node.js';

export function find<Node extends { name: string }>(
  treeNode: TreeNode<Node>,
  pattern: string,
): Node[] {
  checkString('pattern', pattern);
  const anyDepth = pattern.startsWith('//');
  const fromParent = pattern.endsWith('/..');
  const levels = pattern.slice(anyDepth ? 2 : 0, fromParent ? -3 : undefined).split('/');
  const matchers = levels.map((level) => toMatcher(level, pattern));

  const start = fromParent ? treeNode.parent : treeNode;
  if (!start) return [];
  const found = matchers.reduce(
    (parents, matcher) =>
      parents.flatMap((parent) => parent.children().filter(({ node }) => matcher.test(node.name))),
    anyDepth ? start.subtree() : [start],
  );
  return found.map(({ node }) => node);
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
