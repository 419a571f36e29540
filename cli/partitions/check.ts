import { UserError } from "../../compiler/user-error.js";
import { formatBytes } from "../terminal.js";
import {
  alignmentOf,
  alignUp,
  dataSubtypes,
  hex,
  isPrimary,
  maxNameBytes,
  type Partition,
  rowError,
  sectorSize,
  tableOffset,
  types,
} from "./table.js";

/** 3 KB of 32-byte rows, less the checksum's and one that ends the table. */
const maxRows = 94;
const addressSpace = 2 ** 32;
const otaDataSize = 0x2000;
const minWritableNvsSize = 0x3000;

function isData({ type, subtype }: Partition, ...wanted: number[]): boolean {
  return type === types.data && wanted.includes(subtype);
}

function checkAlignment(partition: Partition): void {
  const { type, offset, size } = partition;
  const alignment = alignmentOf(type);
  if (offset % alignment !== 0) {
    const remedy = `Move it to ${hex(alignUp(offset, alignment))}, or leave its offset blank.`;
    throw rowError(partition, `starts at ${hex(offset)}, which is not aligned to ${formatBytes(alignment)}. ${remedy}`);
  }
  if (type === types.app && size % sectorSize !== 0) {
    throw rowError(partition, `has the size ${hex(size)}, and an app's must be aligned to 4 KB.`);
  }
}

function checkContents(partition: Partition): void {
  const readonly = partition.flags.includes("readonly");
  if (partition.size < 0) throw rowError(partition, "ends before it starts.");
  if (isData(partition, dataSubtypes.ota, dataSubtypes.tee_ota) && partition.size !== otaDataSize) {
    throw rowError(partition, "says which app to boot, so its size must be 8K.");
  }
  if (readonly && isData(partition, dataSubtypes.ota, dataSubtypes.coredump)) {
    throw rowError(partition, "is written by the firmware, so it cannot be readonly.");
  }
  if (!readonly && isData(partition, dataSubtypes.nvs) && partition.size < minWritableNvsSize) {
    throw rowError(partition, "is too small for NVS to write to. Make it 12K or more, or flag it readonly.");
  }
}

function checkUnique(partition: Partition, earlier: readonly Partition[]): void {
  const namesake = earlier.find(({ name }) => name === partition.name);
  if (namesake) throw rowError(partition, `has the same name as the row at ${namesake.place}.`);
  const isBootChoice = isData(partition, dataSubtypes.ota, dataSubtypes.tee_ota);
  const twin = isBootChoice && earlier.find((other) => isData(other, partition.subtype));
  if (twin) throw rowError(partition, `says which app to boot, and so does ${JSON.stringify(twin.name)}. Keep one.`);
}

function checkOrder(partition: Partition, earlier: readonly Partition[]): void {
  const { offset } = partition;
  if (isPrimary(partition)) {
    if (earlier.some((other) => other.offset === offset)) throw rowError(partition, "overlaps an earlier row.");
    return;
  }
  const previous = earlier.findLast((other) => !isPrimary(other));
  const free = previous ? previous.offset + previous.size : tableOffset + sectorSize;
  if (offset >= free) return;
  const other = previous ? `${JSON.stringify(previous.name)} (${previous.place})` : "the partition table";
  throw rowError(
    partition,
    `starts at ${hex(offset)}, and overlaps or precedes ${other}, which ends at ${hex(free)}. Rows go in order of offset.`,
  );
}

function checkFits(partition: Partition, flashSize: number): void {
  const end = partition.offset + partition.size;
  if (end <= flashSize && partition.size < addressSpace) return;
  const limit = flashSize === addressSpace ? "any flash" : `the ${formatBytes(flashSize)} flash`;
  throw rowError(partition, `ends at ${hex(end)}, and overflows ${limit} by ${formatBytes(end - flashSize)}.`);
}

/** Throws for the first row that ESP-IDF would refuse. Returns warnings. */
export function checkTable(partitions: readonly Partition[], file: string, flashSize = addressSpace): string[] {
  if (partitions.length === 0) {
    throw new UserError(`${file} has no partitions. A row is: name, type, subtype, offset, size, flags.`);
  }
  partitions.forEach((partition, index) => {
    if (index === maxRows) throw rowError(partition, `is one too many: a table holds ${maxRows}.`);
    const earlier = partitions.slice(0, index);
    checkContents(partition);
    checkUnique(partition, earlier);
    checkOrder(partition, earlier);
    checkAlignment(partition);
    checkFits(partition, flashSize);
  });
  return partitions
    .filter(({ name }) => Buffer.byteLength(name) > maxNameBytes)
    .map((partition) => rowError(partition, `keeps only the first ${maxNameBytes} bytes of its name.`).message);
}
