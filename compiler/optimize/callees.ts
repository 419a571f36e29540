import { methodFlags } from "../bytecode/helpers.js";
import { addTo, forEachNode } from "../ir/edit.js";
import type { IrFunction, Node } from "../ir/graph.js";

/** With more methods of one name, testing for each costs more than the call. */
const maxGuesses = 3;

/** A receiver is likelier to be a built-in object than the module's own class that has a method of one of these names. */
const builtInNames = new Set<unknown>(
  "push pop shift get set has add delete map filter forEach log then slice".split(" "),
);

/** What each call in a module runs, or may be expected to. */
export class Callees {
  private readonly methods = new Map<unknown, IrFunction[]>();

  /** Only the methods that `functions` define are guessed. */
  constructor(functions: readonly IrFunction[]) {
    const define = (name: unknown, value: Node | undefined) => {
      if (name === undefined || value?.op !== "closure" || this.methods.get(name)?.includes(value.code)) return;
      addTo(this.methods, name, value.code);
    };
    for (const fn of functions) {
      forEachNode(fn, (node) => {
        if (node.op === "newRecord") for (const [at, key] of node.keys.entries()) define(key, node.inputs[at]);
        if (node.op !== "callHelper" || node.name !== "defineMethod") return;
        if (!(Number(node.inputs[3]?.literal) & (methodFlags.getter | methodFlags.setter)))
          define(node.b.literal, node.c);
      });
    }
  }

  /** The function that the node is certain to call. */
  certain(node: Node): IrFunction | undefined {
    if (node.op !== "call") return undefined;
    const callee = node.a;
    if (callee.op === "closure") return callee.code;
    const held =
      callee.op === "loadSlot" && (callee.settled || callee.name !== undefined) ? callee.slot.value : undefined;
    return held?.op === "closure" && held.inputs.length === 0 ? held.code : undefined;
  }

  /** The module's own methods with the name that the node calls. */
  likely(node: Node): readonly IrFunction[] {
    if (node.op !== "call" || node.a.op !== "get") return [];
    const name = node.a.b.literal;
    const found = this.methods.get(name) ?? [];
    const isThis = node.b.op === "parameter" && node.b.index === 0;
    const isHopeless = found.length > maxGuesses || found.some((fn) => fn.captureCount > 0);
    return isHopeless || (builtInNames.has(name) && !isThis) ? [] : found;
  }

  possible(node: Node): readonly IrFunction[] {
    const certain = this.certain(node);
    return certain ? [certain] : this.likely(node);
  }
}
