/**
 * Marks the loads of where a typed array's items are and how many there are. Neither ever changes, which WebAssembly
 * cannot say, and every `samples[i]` reads both. The mark is an alignment of 2 on a 32-bit load: that is only a hint to
 * any other host, and it survives optimisation.
 */
import type binaryen from "binaryen";
import type { Expression, Tools, Tree } from "./trees.js";

const mark = 2;
const sizeGetter = "~lib/rt/common/OBJECT#get:rtSize";
const sizeOffset = 16;

export function markFixedFields(tools: Tools, module: binaryen.Module, bodies: ReadonlyMap<string, Tree>): void {
  for (const [name, body] of bodies) {
    const isViewField = /^~lib\/arraybuffer\/ArrayBufferView#get:(dataStart|byteLength)$/.test(name);
    // Other objects change their size when they are renewed.
    const isStaticLength = /^~lib\/staticarray\/StaticArray<.*>#get:length$/.test(name);
    const visit = ({ expression, info, children }: Tree): void => {
      if (info.id === tools.LoadId && (isViewField || info.align === mark)) {
        tools.Load.setAlign(expression, isViewField ? mark : 1);
      }
      const call = children[0]?.info;
      if (isStaticLength && info.id === tools.BinaryId && call?.target === sizeGetter) {
        const [header] = call.operands as [Expression];
        tools.Binary.setLeft(expression, module.i32.load(sizeOffset, mark, header));
      }
      children.forEach(visit);
    };
    visit(body);
  }
}
