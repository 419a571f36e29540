import { Block, type IrFunction, type Node, type Position, Variable } from "../ir/graph.js";

export interface CopyRules {
  /** The value that stands for a node, if the node is not to be copied. */
  substitute(node: Node): Node | undefined;
  position(original: Position | undefined): Position | undefined;
  /** For the blocks that have none. */
  readonly handler: Block | undefined;
}

/** Copies the blocks of `source`, for use in `target`. The copy of the entry comes first. */
export function copyBody(source: IrFunction, target: IrFunction, rules: CopyRules): Block[] {
  const blocks = source.blocks.map(() => new Block());
  const blockFor = (block: Block) => blocks[block.index] as Block;
  const values = new Map<Node, Node>();
  const variables = new Map<Variable, Variable>();
  const copies: Node[] = [];

  const copyNodes = (nodes: readonly Node[], block: Block) =>
    nodes.flatMap((node) => {
      const substitute = rules.substitute(node);
      const copy = substitute ?? target.node(node.op, node.inputs);
      values.set(node, copy);
      if (substitute) return [];
      const { type, hint, name, index, subject, settled } = node;
      Object.assign(copy, {
        type,
        hint,
        name,
        index,
        subject,
        settled,
        block,
        position: rules.position(node.position),
      });
      if (subject instanceof Variable) {
        if (!variables.has(subject)) variables.set(subject, new Variable(subject.hint));
        copy.subject = variables.get(subject);
      }
      copies.push(copy);
      return [copy];
    });

  for (const original of source.blocks) {
    const block = blockFor(original);
    block.phis = copyNodes(original.phis, block);
    block.nodes = copyNodes(original.nodes, block);
    block.predecessors = original.predecessors.map(blockFor);
    block.successors = original.successors.map(blockFor);
    block.handler = original.handler ? blockFor(original.handler) : rules.handler;
  }
  for (const copy of copies) {
    copy.inputs = copy.inputs.map((input) => values.get(input) ?? target.constant(input.literal));
  }
  return blocks;
}
