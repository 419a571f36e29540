/** Writes `chipscript/board`, which gives a program its board's pins and their types. */
import { existsSync, readFileSync } from "node:fs";
import { packagePath } from "../../compiler/package-path.js";
import { inDevsFolder, writeToDevsFolder } from "../devs-folder.js";
import { pinCount } from "./chip.js";
import { type Ability, abilities, type Board } from "./types.js";

/** The build writes the default board's here. For a program, the compiler is given its own board's in its place. */
export const boardModulePath = packagePath("runtime", "modules", "board.ts");
/** runtime/tsconfig.app.json points an editor at it. */
const editorCopy = "board.ts";

function pinsThatCan({ gpios }: Board, ability: Ability): string {
  const pins = Object.entries(gpios).filter(([, able]) => able.includes(ability));
  return pins.map(([pin]) => pin).join(" | ") || "never";
}

function abilityDigits({ gpios }: Board): string {
  const bits = (pin: number): number =>
    (gpios[pin] ?? []).reduce((sum, each) => sum | (1 << abilities.indexOf(each)), 0);
  return Array.from({ length: pinCount }, (_, pin) => bits(pin).toString(16)).join("");
}

export function boardModule(board: Board): string {
  const { id, name, led, i2cPower, pins } = board;
  return `// Written by devs, from the board's file.

export const board: {
  readonly id: string;
  readonly name: string;
  readonly led?: { readonly pin: number; readonly type: "plain" | "ws2812"; readonly activeLow?: boolean; readonly power?: number };
  readonly i2cPower?: number;
  /** A hex digit for each GPIO number, with the bits 1 input, 2 output, 4 analog and 8 wake. */
  readonly abilities: string;
} = ${JSON.stringify({ id, name, led, i2cPower, abilities: abilityDigits(board) })};

/** The named pins. Any other goes by its GPIO number. */
export const pins = ${JSON.stringify(pins, undefined, 2)} as const;

export type InputPin = ${pinsThatCan(board, "input")};
export type OutputPin = ${pinsThatCan(board, "output")};
export type AnalogPin = ${pinsThatCan(board, "analog")};
export type WakePin = ${pinsThatCan(board, "wake")};
`;
}

/** Leaves the module in the project's .devs/, for an editor. The file is left alone if it is right already. */
export function writeBoardTypes(root: string, board: Board): void {
  const [path, text] = [inDevsFolder(root, editorCopy), boardModule(board)];
  if (!existsSync(path) || readFileSync(path, "utf8") !== text) writeToDevsFolder(root, editorCopy, text);
}
