/** Reads a table as ESP-IDF's gen_esp32part.py does, and also as a spreadsheet saves it. */
import { parse } from "csv-parse/sync";
import { displayPath } from "../../compiler/project/paths.js";
import { decodeSource } from "../../compiler/project/source-text.js";
import { UserError } from "../../compiler/user-error.js";
import {
  alignmentOf,
  alignUp,
  bootloaderOffset,
  dataSubtypes,
  type Flag,
  flagNames,
  isPrimary,
  type Partition,
  rowError,
  sectorSize,
  subtypes,
  tableOffset,
  types,
} from "./table.js";

interface Row {
  readonly place: string;
  readonly name: string;
  readonly fields: readonly string[];
}

const integer = /^([+-]?)(0x(?:_?[\da-f])+|0o(?:_?[0-7])+|0b(?:_?[01])+|0+|[1-9](?:_?\d)*) *([km]?)$/;
const multipliers: Readonly<Record<string, number>> = { k: 1024, m: 1024 * 1024 };

function toNumber(text: string): number | undefined {
  const [, sign, digits, unit = ""] = integer.exec(text.toLowerCase()) ?? [];
  if (digits === undefined) return undefined;
  return (sign === "-" ? -1 : 1) * Number(digits.replaceAll("_", "")) * (multipliers[unit] ?? 1);
}

function readAmount(row: Row, what: "offset" | "size", text: string): number {
  const amount = toNumber(text);
  if (amount !== undefined) return amount;
  const given = text === "" ? `no ${what}` : `the ${what} ${JSON.stringify(text)}`;
  throw rowError(row, `has ${given}. Write a whole number such as 4096, 0x1000, 4K or 1M.`);
}

function readKind(row: Row, what: string, text: string, names: Readonly<Record<string, number>> = {}): number {
  const key = text.toLowerCase();
  const number = Object.hasOwn(names, key) ? names[key] : toNumber(text);
  if (number !== undefined && number >= 0 && number <= 0xff) return number;
  const given = text === "" ? `no ${what}` : `the ${what} ${JSON.stringify(text)}`;
  throw rowError(row, `has ${given}. Use ${[...Object.keys(names), "a number from 0 to 255"].join(", ")}.`);
}

function readFlags(row: Row, text: string): Flag[] {
  const given = text.split(":").filter((flag) => flag !== "");
  const unknown = given.find((flag) => !(flagNames as readonly string[]).includes(flag));
  if (unknown === undefined) return flagNames.filter((flag) => given.includes(flag));
  throw rowError(row, `has the flag ${JSON.stringify(unknown)}. Use ${flagNames.join(" or ")}, joined by ":".`);
}

/** A blank offset follows the row before, which ends at `free`. A negative size is the address at which to end. */
function readPartition(row: Row, free: number): Partition {
  const [, typeText = "", subtypeText = "", offsetText = "", sizeText = "", flagsText = ""] = row.fields;
  const type = readKind(row, "type", typeText, types);
  const defaulted = subtypeText === "" && type !== types.app;
  const subtype = defaulted ? dataSubtypes.undefined : readKind(row, "subtype", subtypeText, subtypes[type]);

  let offset: number;
  if (isPrimary({ type, subtype })) offset = type === types.bootloader ? bootloaderOffset : tableOffset;
  else offset = offsetText === "" ? alignUp(free, alignmentOf(type)) : readAmount(row, "offset", offsetText);

  let size: number;
  if (type === types.bootloader) size = tableOffset - bootloaderOffset;
  else size = type === types.partition_table ? sectorSize : readAmount(row, "size", sizeText);
  if (size < 0) size = -size - offset;
  return { place: row.place, name: row.name, type, subtype, offset, size, flags: readFlags(row, flagsText) };
}

function splitFields(line: string, place: string): string[] {
  const expanded = line.replace(/\$(?:(\w+)|\{(\w+)\})/g, (whole, plain?: string, braced?: string) => {
    return process.env[plain ?? braced ?? ""] ?? whole;
  });
  // A row has at least five fields, which tells its separator from a character in a name.
  const count = (separator: string): number => expanded.split(separator).length;
  const delimiter = [",", ";"].find((separator) => count(separator) > 4) ?? (count("\t") > 4 ? "\t" : ",");
  try {
    return (parse(expanded, { delimiter, trim: true, relax_quotes: true })[0] ?? []).map((field) => field.trim());
  } catch {
    throw new UserError(`${place}: a quotation mark is not closed.`);
  }
}

function readRows(text: string, path: string): Row[] {
  return text.split(/\r\n?|\n/).flatMap((line, index) => {
    if (/^\s*("?\s*#|sep=.\s*$)|^[\s,;"]*$/.test(line)) return [];
    const place = `${displayPath(path)}:${index + 1}`;
    const fields = splitFields(line, place);
    const isHeading = fields[0]?.toLowerCase() === "name" && fields[1]?.toLowerCase() === "type";
    return isHeading ? [] : [{ place, name: fields[0] ?? "", fields }];
  });
}

export function readCsv(bytes: Uint8Array, path: string): Partition[] {
  let free = tableOffset + sectorSize;
  return readRows(decodeSource(bytes, path), path).map((row) => {
    const partition = readPartition(row, free);
    if (!isPrimary(partition)) free = partition.offset + partition.size;
    return partition;
  });
}
