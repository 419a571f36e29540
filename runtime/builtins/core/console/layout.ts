// Arranging the entries of an object: on one line, in columns, or one to a line.
import { append } from "native:intrinsics";
import { toInteger } from "../convert";
import { displayWidth, includes, join, spaces } from "./primitives";

const mostColumns = 12;
/** A character is about this many times as tall as it is wide. */
const characterAspect = 2.5;

/** How many columns make the entries about a square. `widest` includes the comma and the space. */
function countColumns(count: number, widest: number, average: number, room: number): number {
  let cell = widest - (widest - average) ** 0.5 - 3;
  if (cell < 1) cell = 1;
  let columns = toInteger((characterAspect * cell * count) ** 0.5 / cell + 0.5);
  if (columns * widest > room) columns = toInteger(room / widest);
  if (columns > mostColumns) columns = mostColumns;
  return columns;
}

/** Puts the many short entries of a list in rows. Those from `count` on stay on lines of their own. */
export function groupInColumns(entries: string[], count: number, room: number, alignsRight: boolean): string[] {
  const widths: number[] = [];
  let total = 0;
  let widest = 0;
  for (let index = 0; index < count; index++) {
    const width = displayWidth(entries[index] as string) + 2;
    append(widths, width);
    total += width;
    if (width > widest) widest = width;
  }
  if (widest * 3 >= room || (total <= widest * 5 && widest > 8)) return entries;
  const columns = countColumns(count, widest, total / entries.length, room);
  if (columns <= 1) return entries;

  const columnWidths: number[] = [];
  for (let index = 0; index < count; index++) {
    const width = widths[index] as number;
    if (width > (columnWidths[index % columns] ?? 0)) columnWidths[index % columns] = width;
  }
  const rows: string[] = [];
  let row = "";
  for (let index = 0; index < count; index++) {
    const padding = spaces((columnWidths[index % columns] as number) - (widths[index] as number));
    row += alignsRight ? padding + entries[index] : entries[index];
    if (index === count - 1 || index % columns === columns - 1) {
      append(rows, row);
      row = "";
    } else {
      row += alignsRight ? ", " : `, ${padding}`;
    }
  }
  if (count < entries.length) append(rows, entries[count] as string);
  return rows;
}

/** `room` is what the indentation leaves of a line, or 0 if the entries may not share one. */
export function enclose(
  base: string,
  open: string,
  entries: string[],
  close: string,
  indent: number,
  room: number,
): string {
  const start = base ? `${base} ${open}` : open;
  let length = entries.length * 2 + open.length + base.length + 10;
  for (const entry of entries) length += entry.length;
  if (length <= room && !includes(base, "\n")) {
    const line = join(entries, ", ");
    if (!includes(line, "\n")) return `${start} ${line} ${close}`;
  }
  const margin = `\n${spaces(indent)}`;
  return `${start}${margin}  ${join(entries, `,${margin}  `)}${margin}${close}`;
}
