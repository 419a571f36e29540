/** Where a program's Xtensa instructions go: by C function, with the interpreter split by handler, or by line. */
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { packagePath } from "../../compiler/package-path.js";
import { runTool } from "../../scripts/build/installed-toolchain.js";
import type { XtensaVm } from "../support/xtensa.js";
import { benchHeap, checkAnswer, type Program } from "./programs.js";

interface Place {
  readonly symbol: string;
  readonly file: string;
  readonly line: number;
}

const rowsShown = 24;

function sourceLines(file: string): string[] {
  return existsSync(file) ? readFileSync(file, "utf8").split("\n") : [];
}

/** The symbol table names even what has no debugging information, such as the floating-point routines. */
async function symbolFinder(elf: string): Promise<(address: number) => string> {
  const table = await runTool("xtensa-lx106-elf-nm", ["--numeric-sort", elf], "binutils-xtensa-lx106");
  const symbols = [...table.matchAll(/^(\w+) [TtW] (\S+)$/gm)].map(([, address = "", name = ""]) => ({
    start: Number.parseInt(address, 16),
    name,
  }));
  return (address) => symbols.findLast(({ start }) => start <= address)?.name ?? "?";
}

/** For code that was inlined, the place is the outermost call. */
async function locate(elf: string, addresses: readonly number[]): Promise<Place[]> {
  const symbolAt = await symbolFinder(elf);
  const input = addresses.map((address) => address.toString(16)).join("\n");
  const text = execFileSync("xtensa-lx106-elf-addr2line", ["-a", "-i", "-e", packagePath(elf)], { input }).toString();
  return text
    .split(/^0x\w+\n/m)
    .slice(1)
    .map((chain, index) => {
      const [, file = "", line = "0"] = /^(.*):(\d+)/.exec(chain.trim().split("\n").at(-1) ?? "") ?? [];
      return { symbol: symbolAt(addresses[index] ?? 0), file, line: Number(line) };
    });
}

function functionLabel({ symbol, file, line }: Place): string {
  if (!file.includes("native/vm/interpreter")) return symbol;
  // A handler starts in the first column, with a label or a macro that has the opcode's name.
  const head = sourceLines(file)
    .slice(0, line)
    .findLast((text) => /^([A-Z_]+\(|\w+:)/.test(text));
  return head ? `${symbol} ${/^\w+(\(\w+)?/.exec(head)?.[0].replace(/^\w+\(/, "")}` : symbol;
}

function lineLabel({ symbol, file, line }: Place): string {
  const text = sourceLines(file)[line - 1]?.trim();
  return text === undefined ? symbol : `${basename(file)}:${line}  ${text.slice(0, 80)}`;
}

export async function showProfile(vm: XtensaVm, program: Program, byLine: boolean): Promise<void> {
  const result = await vm.run(program.bundle, benchHeap, true);
  checkAnswer(program, result);
  const counts = [...result.profile.values()];
  const total = counts.reduce((sum, count) => sum + count, 0);
  const shares = new Map<string, number>();
  for (const [index, place] of (await locate(vm.elf, [...result.profile.keys()])).entries()) {
    const label = byLine ? lineLabel(place) : functionLabel(place);
    shares.set(label, (shares.get(label) ?? 0) + (counts[index] ?? 0) / total);
  }
  console.log(`\n${program.name}: about ${Math.round(result.instructions / 1e6)} M instructions, ${total} samples`);
  for (const [label, share] of [...shares].sort((a, b) => b[1] - a[1]).slice(0, rowsShown)) {
    if (share >= 0.003) console.log(`${(100 * share).toFixed(1).padStart(6)}%  ${label}`);
  }
}
