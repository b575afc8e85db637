/** The search below one node. It yields each child's subtree, or nothing for a leaf, and goes on when that has been searched. */
export interface Subtree extends Generator<Subtree | void, void, void> {}

/** The path is a list, and not the call stack: it can be thousands of nodes long, and a browser's worker has a small stack. */
export function depthFirst(root: Subtree | void): void {
  const path = root ? [root] : [];
  while (path.length > 0) {
    const { done, value: child } = path[path.length - 1].next();
    if (done) path.pop();
    else if (child) path.push(child);
  }
}
