/** What a new partition table would do to the data under the old one. */
import { dataSubtypes, type Partition, types } from "../partitions/table.js";

/** The firmware writes these afresh. */
const disposable: readonly number[] = [dataSubtypes.ota, dataSubtypes.phy, dataSubtypes.coredump];

function holdsUsersData({ type, subtype }: Partition): boolean {
  return type === types.data ? !disposable.includes(subtype) : type > types.partition_table;
}

function isSame(a: Partition, b: Partition): boolean {
  return a.offset === b.offset && a.size === b.size && a.type === b.type && a.subtype === b.subtype;
}

function named(table: readonly Partition[], name: string): Partition | undefined {
  return table.find((partition) => partition.name === name);
}

/** Both tables have TinyUF2 in the same place. */
export function keepsTinyUf2(before: readonly Partition[], after: readonly Partition[]): boolean {
  const [old, fresh] = [named(before, "uf2"), named(after, "uf2")];
  return old !== undefined && fresh !== undefined && isSame(old, fresh);
}

/** A .uf2 cannot change the table, so firmware that came as one has divided TinyUF2's data partition by itself. */
export function dividesInTwo(old: Partition, after: readonly Partition[]): boolean {
  const [modules, files] = [named(after, "modules"), named(after, "files")];
  return modules?.offset === old.offset && files !== undefined && files.offset + files.size === old.offset + old.size;
}

/** The partitions of settings, programs or files that the new table moves, resizes or drops. */
export function displacedData(before: readonly Partition[], after: readonly Partition[]): Partition[] {
  return before.filter((old) => holdsUsersData(old) && !after.some((fresh) => isSame(old, fresh)));
}
