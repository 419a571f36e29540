import { formatBytes } from "../terminal.js";
import { hex, isPrimary, nameOf, type Partition, sectorSize, subtypes, tableOffset, types } from "./table.js";

const barWidth = 32;

interface Region {
  readonly cells: readonly [name: string, type: string, subtype: string, flags: string];
  readonly offset: number;
  readonly size: number;
  readonly isFree?: true;
}

function regionsOf(partitions: readonly Partition[], flashSize: number): Region[] {
  let free = tableOffset + sectorSize;
  const regions: Region[] = [{ cells: ["(bootloader and table)", "", "", ""], offset: 0, size: free }];
  const leaveFree = (end: number): void => {
    if (end > free) regions.push({ cells: ["(free)", "", "", ""], offset: free, size: end - free, isFree: true });
  };
  for (const { name, type, subtype, flags, offset, size } of partitions.filter((row) => !isPrimary(row))) {
    leaveFree(offset);
    const printable = name.replace(/\p{Cc}/gu, "?");
    regions.push({
      cells: [printable, nameOf(type, types), nameOf(subtype, subtypes[type]), flags.join(":")],
      offset,
      size,
    });
    free = offset + size;
  }
  leaveFree(flashSize);
  return regions;
}

function bar({ offset, size, isFree }: Region, flashSize: number): string {
  const start = Math.min(barWidth - 1, Math.floor((offset / flashSize) * barWidth));
  const end = Math.max(start + 1, Math.round(((offset + size) / flashSize) * barWidth));
  return `|${(isFree ? "." : "#")
    .repeat(end - start)
    .padStart(end)
    .padEnd(barWidth)}|`;
}

/** The least size of flash that is made, and that holds the table. */
export function leastFlashSize(partitions: readonly Partition[]): number {
  return 2 ** Math.ceil(Math.log2(Math.max(1 << 20, ...partitions.map(({ offset, size }) => offset + size))));
}

export function drawLayout(partitions: readonly Partition[], flashSize: number): string {
  const rows = [
    ["name", "type", "subtype", "offset", "size", `${formatBytes(flashSize)} of flash`, "flags"],
    ...regionsOf(partitions, flashSize).map((region) => {
      const [name, type, subtype, flags] = region.cells;
      const size = region.size % 1024 === 0 ? `${region.size / 1024}K` : String(region.size);
      return [name, type, subtype, hex(region.offset), size, bar(region, flashSize), flags];
    }),
  ];
  const pad = (cell: string, column: number): string => {
    const width = Math.max(...rows.map((row) => row[column]?.length ?? 0));
    return column === 3 || column === 4 ? cell.padStart(width) : cell.padEnd(width);
  };
  return rows.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}
