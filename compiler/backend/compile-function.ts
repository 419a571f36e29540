import { maxFrameSize } from "../bytecode/format.js";
import { splitCriticalEdges } from "../ir/edit.js";
import { Flow } from "../ir/flow.js";
import { estimateFrequencies } from "../ir/frequency.js";
import { type IrFunction, PrivateName } from "../ir/graph.js";
import type { LargeNumbers } from "../optimize/large-numbers.js";
import { allocateRegisters, type Frame } from "./allocate.js";
import { type Code, finishCode, sizeOfBlocks } from "./code.js";
import { layOutBlocks } from "./layout.js";
import { LimitError } from "./limits.js";
import type { MachineFunction, Operand } from "./machine.js";
import { fitsWithItsPool } from "./pools.js";
import { releaseDeadRegisters } from "./release.js";
import { chooseRepresentations } from "./representation.js";
import { selectInstructions } from "./select.js";
import type { SelectionOptions } from "./selection.js";
import { spillRegisters } from "./spill.js";

export interface FunctionOptions {
  readonly positions: boolean;
  readonly runsOnce: boolean;
  /** Without it, every value is tagged. */
  readonly largeNumbers: LargeNumbers | undefined;
  readonly nearPrivateNames: boolean;
}

const maxParameters = 128;
const maxCaptures = 240;
/** Longer strings stay out of the pool, whose reach is limited. */
const maxNearString = 256;
/** Tables and fused jumps have no far form. Laying out a function this small cannot take it past their reach. */
const maxFusedBytes = 6000;

export function compileFunction(fn: IrFunction, options: FunctionOptions): Code {
  checkSignature(fn);
  splitCriticalEdges(fn);
  const flow = new Flow(fn);
  const frequencyOf = estimateFrequencies(fn, flow);
  const { nearPrivateNames, largeNumbers } = options;
  const plain: SelectionOptions = { representationOf: () => "tagged", frequencyOf, roomy: false, nearPrivateNames };
  const representationOf = largeNumbers ? chooseRepresentations(fn, largeNumbers, frequencyOf) : plain.representationOf;

  const generate = (isFar: (constant: Operand | undefined) => boolean) => {
    const [machine, frame] = fitFrame(fn, flow, { ...plain, representationOf, roomy: true }, plain);
    for (const block of machine.blocks) {
      for (const next of block.instructions) {
        if (next.op === "LoadConstant" && isFar(next.operands[0])) next.op = "LoadFarConstant";
      }
    }
    releaseDeadRegisters(machine, options.runsOnce);
    const code = finishCode(
      fn,
      frame,
      layOutBlocks(machine, sizeOfBlocks(machine.blocks) < maxFusedBytes),
      options.positions,
    );
    return fitsWithItsPool(code) ? code : undefined;
  };
  const code =
    generate((constant) =>
      typeof constant === "string"
        ? constant.length > maxNearString
        : constant instanceof PrivateName && !nearPrivateNames,
    ) ?? generate(() => true);
  if (code) return code;
  throw new LimitError(
    fn.signature,
    "A function, with the property names that it uses, is limited to 256 KB of bytecode. Split it into smaller functions.",
  );
}

function checkSignature({ signature, captureCount }: IrFunction): void {
  if (signature.parameterCount > maxParameters) {
    throw new LimitError(
      signature,
      `A function is limited to ${maxParameters} parameters. Pass an object or an array.`,
    );
  }
  if (captureCount > maxCaptures) {
    throw new LimitError(
      signature,
      `A function can use at most ${maxCaptures} variables of the functions around it. Group them in an object.`,
    );
  }
}

/** The fastest code whose registers fit in a frame. */
function fitFrame(
  fn: IrFunction,
  flow: Flow,
  fast: SelectionOptions,
  plain: SelectionOptions,
): [MachineFunction, Frame] {
  for (const [options, spill] of [
    [fast, false],
    [plain, false],
    [plain, true],
  ] as const) {
    const machine = selectInstructions(fn, flow, options);
    if (spill) spillRegisters(machine);
    const frame = allocateRegisters(machine);
    if (frame) return [machine, frame];
  }
  throw new LimitError(
    fn.signature,
    `This function needs more than the ${maxFrameSize} registers of a frame. Split it into smaller functions.`,
  );
}
