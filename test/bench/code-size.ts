/** The flash that the VM takes as Xtensa code, from the linker's map. */
import { basename } from "node:path";
import { readText } from "../../scripts/build/files.js";
import { reportTarget, rounded } from "./figures.js";

const parts: readonly [name: string, objects: RegExp, isCounted: boolean][] = [
  ["built-ins: C", /native\/vm\/library\/|\/natives\.c/, true],
  ["built-ins: ROM", /\/rom\.c/, true],
  ["VM", /native\/vm\//, true],
  ["device and port", /native\/(device|ports)\/|host_natives\.c/, false],
  ["libc, libm and libgcc", /./, false],
];

function sizesByObject(): Map<string, number> {
  const map = readText("build/objects/xtensa/vm.map");
  const sizes = new Map<string, number>();
  const section = /^ \.(?:text|literal|rodata|data)\S*\s+0x\w+\s+(0x\w+) (\S+)$/gm;
  for (const [, size, object = ""] of map.slice(map.indexOf("Linker script and memory map")).matchAll(section)) {
    sizes.set(object, (sizes.get(object) ?? 0) + Number(size));
  }
  return sizes;
}

export function measureCodeSize(): void {
  const objects = [...sizesByObject()].sort((a, b) => b[1] - a[1]);
  const rows: Record<string, object> = {};
  let counted = 0;
  for (const part of parts) {
    const members = objects.filter(([object]) => parts.find(([, pattern]) => pattern.test(object)) === part);
    const size = members.reduce((sum, [, bytes]) => sum + bytes, 0) / 1024;
    if (part[2]) counted += size;
    const largest = members
      .slice(0, 6)
      .map(
        ([path, bytes]) => `${/(\w+)\.\S*$/.exec(basename(path).replace(/.*\(/, ""))?.[1]} ${rounded(bytes / 1024, 1)}`,
      );
    rows[part[0]] = { KB: rounded(size, 1), largest: largest.join(", ") };
  }
  console.log("Code and constants as Xtensa code.");
  console.table(rows);
  reportTarget("VM and built-ins, KB", counted, "at most", 160);
}
