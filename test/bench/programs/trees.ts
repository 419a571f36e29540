// Short-lived allocation beside a long-lived structure.
interface Tree {
  left: Tree | undefined;
  right: Tree | undefined;
}

function build(depth: number): Tree {
  if (depth === 0) return { left: undefined, right: undefined };
  return { left: build(depth - 1), right: build(depth - 1) };
}

function size(tree: Tree | undefined): number {
  return tree === undefined ? 0 : 1 + size(tree.left) + size(tree.right);
}

const kept = build(7);
let total = 0;
for (let round = 0; round < 1500; round++) total += size(build(6));
console.log(total + size(kept));

export {};
