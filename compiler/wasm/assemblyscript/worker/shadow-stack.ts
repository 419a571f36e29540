/**
 * AssemblyScript copies every reference that it passes or holds to a shadow stack, for the collector to find. For an
 * interpreter that is most of the cost of `samples[i]`. Our collector runs only inside an allocation, so this removes
 * the copies that no allocation can see. It works on the code as it is generated, before Binaryen optimises it.
 */
import type binaryen from "binaryen";
import type { Expression, Tools, Tree } from "./trees.js";

const stackPointer = "~lib/memory/__stack_pointer";
const stackCheck = "~stack_check";
const abort = "~lib/builtins/abort";
const collector = "~chipscript/heap/collect";

/** Whether running a tree may collect. An import may, by calling back into the module. */
function collectionTest(tools: Tools, bodies: ReadonlyMap<string, Tree>): (tree: Tree) => boolean {
  const collecting = new Set([collector]);
  const mayCollect = ({ info, children }: Tree): boolean => {
    const callee = info.id === tools.CallId ? (info.target as string) : undefined;
    if (callee && (bodies.has(callee) ? collecting.has(callee) : callee !== abort)) return true;
    return info.id === tools.CallIndirectId || children.some(mayCollect);
  };
  for (let before = 0; before < collecting.size; ) {
    before = collecting.size;
    for (const [name, body] of bodies) if (!collecting.has(name) && mayCollect(body)) collecting.add(name);
  }
  return mayCollect;
}

export function pruneShadowStack(tools: Tools, module: binaryen.Module, bodies: ReadonlyMap<string, Tree>): void {
  if (!bodies.has(collector)) throw new Error(`${collector} is missing`);
  const mayCollect = collectionTest(tools, bodies);
  const { Block, If } = tools;
  const isStackPointer = (tree: Tree | undefined) =>
    tree?.info.id === tools.GlobalGetId && tree.info.name === stackPointer;

  /** `frame` is for a function that needs no frame at all, and `operands` for a call that needs none of its operands kept. */
  const replacement = ({ info, children }: Tree, drops: "frame" | "operands"): Expression | undefined => {
    if (info.id === tools.StoreId && isStackPointer(children[0])) {
      const isOperand = children[1]?.info.id === tools.LocalGetId;
      return drops === "frame" || isOperand ? module.drop(info.value as Expression) : undefined;
    }
    const isFrameWork =
      (info.id === tools.GlobalSetId && info.name === stackPointer) ||
      (info.id === tools.CallId && info.target === stackCheck) ||
      (info.id === tools.MemoryFillId && children.some(isStackPointer));
    return drops === "frame" && isFrameWork ? module.nop() : undefined;
  };

  const prune = (tree: Tree, inherited: "frame" | "operands" | undefined): void => {
    const { expression, info, children } = tree;
    const drops = inherited ?? (info.id === tools.CallId && !mayCollect(tree) ? "operands" : undefined);
    for (const [index, child] of children.entries()) {
      prune(child, drops);
      // What stays behind elsewhere would write to the caller's frame.
      const other = drops && replacement(child, drops);
      if (!other) continue;
      if (info.id === tools.BlockId) Block.setChildAt(expression, index, other);
      else if (info.id === tools.IfId)
        If[child.expression === info.ifTrue ? "setIfTrue" : "setIfFalse"](expression, other);
      else throw new Error("The shadow stack is used in a way that Chipscript does not know");
    }
  };
  for (const body of bodies.values()) prune(body, mayCollect(body) ? undefined : "frame");

  // The message that it aborts with is never put in the memory, so a line of -1 stands for it.
  const check = bodies.get(stackCheck);
  const line = [0, 0, -1, 0].map((value) => module.i32.const(value));
  const overflow = module.block(null, [module.call(abort, line, tools.none), module.unreachable()]);
  if (check?.info.id === tools.IfId) If.setIfTrue(check.expression, overflow);
}
