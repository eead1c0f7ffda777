import { SnapshotMap } from '../../../support/collections/snapshot-map.js';

const NO_CHILDREN: readonly never[] = Object.freeze([]);

let arrivals = 0;

/** Where a node stands in its tree. It knows nothing of stages or callbacks. */
export class TreeNode<Node extends object = object> {
  readonly node: Node;
  zIndex = 0;
  globalZ = 0;
  #arrival = arrivals++;
  #parent: TreeNode<Node> | undefined;
  #children: SnapshotMap<Node, TreeNode<Node>> | undefined;

  constructor(node: Node) {
    this.node = node;
  }

  get parent(): this | undefined {
    return this.#parent as this | undefined;
  }

  /** Higher for a sibling that came later. */
  get arrival(): number {
    return this.#arrival;
  }

  get isLeaf(): boolean {
    return !this.#children?.size;
  }

  get childNodes(): readonly Node[] {
    return this.#children?.array ?? NO_CHILDREN;
  }

  children(): this[] {
    return (this.#children?.values() ?? []) as this[];
  }

  /** Whether it is `other`, or is anywhere below it. */
  isWithin(other: TreeNode): boolean {
    // A leaf is nobody's ancestor, so building a deep tree takes no walk for each level.
    if (other.isLeaf || other === this) return other === this;
    let above = this.#parent;
    while (above && above !== other) above = above.#parent;
    return above !== undefined;
  }

  /** It and all below it, each parent before its children. Depth costs no call stack. */
  subtree(): this[] {
    const all: this[] = [];
    const stack = [this];
    for (let treeNode = stack.pop(); treeNode; treeNode = stack.pop()) {
      all.push(treeNode);
      if (!treeNode.isLeaf) for (const child of treeNode.children().reverse()) stack.push(child);
    }
    return all;
  }

  /** Makes it the last child of `parent`, or a root. */
  protected attachTo(parent: TreeNode<Node> | undefined): void {
    if (this.#parent) this.#parent.#children?.delete(this.node);
    if (parent) (parent.#children ??= new SnapshotMap()).add(this.node, this);
    this.#parent = parent;
    this.#arrival = arrivals++;
  }
}
