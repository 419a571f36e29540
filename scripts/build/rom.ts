/** Runs the built-ins once in the simulator's VM, and keeps the heap that results. */
import { Machine } from "../../cli/simulator/machine.js";
import { encodeRom } from "../../cli/simulator/rom.js";
import { BuildError } from "./files.js";

const heapSize = 8 << 20;
const imageCapacity = 2 << 20;

export function snapshotBuiltins(wasm: Uint8Array, builtins: Uint8Array): Uint8Array {
  let output = "";
  const machine = new Machine(new WebAssembly.Module(wasm), {
    write: (_stream, text) => {
      output += text;
    },
  });
  const { exports } = machine;
  exports.setAppHeap(machine.allocate(heapSize), heapSize);
  const image = machine.allocate(imageCapacity);
  const relocations = machine.allocate(imageCapacity / 32);
  const size = exports.buildRom(machine.copyIn(builtins), builtins.length, image, imageCapacity, relocations);
  if (size === 0) throw new BuildError(`The built-ins failed while the ROM was being built:\n${output}`);
  process.stderr.write(output);
  return encodeRom({ image: machine.view(image, size), relocations: machine.view(relocations, Math.ceil(size / 32)) });
}
