import type { TreeNode } from './tree-node.js';

/** A whole tree, from back to front. */
export function drawOrder<Each extends TreeNode>(root: Each): Each[] {
  return backToFront([root], (treeNode) => treeNode.children());
}

/** Some nodes, of any trees, from back to front. It visits them and their ancestors, and no others. */
export function inDrawOrder<Each extends TreeNode>(treeNodes: ReadonlySet<Each>): Each[] {
  const children = new Map<Each | undefined, Each[]>();
  const reached = new Set(treeNodes);
  for (const treeNode of reached) {
    const { parent } = treeNode;
    if (!children.get(parent)?.push(treeNode)) children.set(parent, [treeNode]);
    if (parent) reached.add(parent);
  }
  const roots = (children.get(undefined) ?? []).sort((a, b) => a.arrival - b.arrival);
  return backToFront(roots, (treeNode) => children.get(treeNode) ?? []).filter((each) =>
    treeNodes.has(each),
  );
}

function backToFront<Each extends TreeNode>(
  roots: Each[],
  childrenOf: (treeNode: Each) => Each[],
): Each[] {
  const order: Each[] = [];
  // Each node is pushed twice: first by itself, to have its children pushed, and then wrapped in an array, to be drawn.
  const stack: (Each | [Each])[] = roots.reverse();
  for (let next = stack.pop(); next; next = stack.pop()) {
    if (Array.isArray(next)) order.push(next[0]);
    else {
      const frontFirst = childrenOf(next).sort(
        (a, b) => b.zIndex - a.zIndex || b.arrival - a.arrival,
      );
      for (const child of frontFirst) if (child.zIndex >= 0) stack.push(child);
      stack.push([next]);
      for (const child of frontFirst) if (child.zIndex < 0) stack.push(child);
    }
  }
  return order.sort((a, b) => a.globalZ - b.globalZ);
}
