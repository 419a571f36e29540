// The text of `console.table`.
import { createObject, isArray, ownFlags, ownKeys } from "native:core/object";
import { stringPad } from "native:core/string";
import { append } from "native:intrinsics";
import { isMap, peekCollection } from "../../library/collections";
import { isObject, type Properties } from "../values";
import { inspect } from "./inspect";
import { displayWidth, spaces } from "./primitives";

/** A heading, and then a cell or a hole for each row. */
type Column = string[];

function formatCell(value: unknown): string {
  const isLarge = typeof value === "object" && value !== null && !isArray(value) && ownKeys(value, 5).length > 2;
  return inspect(value, { depth: isLarge ? -1 : 0, maxArrayLength: 3, breakLength: 1 / 0 });
}

function render(columns: Column[]): string {
  const widths: number[] = [];
  let height = 0;
  for (const column of columns) {
    let widest = 0;
    for (const cell of column) if (displayWidth(cell ?? "") > widest) widest = displayWidth(cell);
    append(widths, widest);
    if (column.length > height) height = column.length;
  }
  const line = (marks: string, row: number): string => {
    let text = "";
    for (let index = 0; index < columns.length; index++) {
      const width = widths[index] as number;
      const cell = columns[index]?.[row] ?? "";
      text += marks[index > 0 ? 1 : 0];
      text += row < 0 ? stringPad("", "─", width + 2, false) : ` ${cell}${spaces(width - displayWidth(cell))} `;
    }
    return text + marks[2];
  };
  let text = `${line("┌┬┐", -1)}\n${line("│││", 0)}\n${line("├┼┤", -1)}\n`;
  for (let row = 1; row < height; row++) text += `${line("│││", row)}\n`;
  return text + line("└┴┘", -1);
}

function collectionColumns(items: unknown[], arePairs: boolean): Column[] {
  const indexes = ["(iteration index)"];
  const keys = ["Key"];
  const values = ["Values"];
  for (const item of items) {
    append(indexes, `${indexes.length - 1}`);
    if (arePairs) append(keys, formatCell((item as unknown[])[0]));
    append(values, formatCell(arePairs ? (item as unknown[])[1] : item));
  }
  return arePairs ? [indexes, keys, values] : [indexes, values];
}

function propertyColumns(data: Properties, properties: string[] | undefined): Column[] {
  const indexes = ["(index)"];
  const values = ["Values"];
  const byKey = createObject(null, 0) as Record<string, Column>;
  for (const index of ownKeys(data, 5) as string[]) {
    const row = indexes.length;
    const item = data[index];
    append(indexes, index);
    if (properties === undefined && !isObject(item)) values[row] = formatCell(item);
    for (const key of properties ?? (isObject(item) ? (ownKeys(item, 5) as string[]) : [])) {
      byKey[key] ??= [`${key}`];
      if (isObject(item) && ownFlags(item, key) >= 0) byKey[key][row] = formatCell(item[key]);
    }
  }
  const columns = [indexes];
  for (const key in byKey) append(columns, byKey[key] as Column);
  if (values.length > 1) append(columns, values);
  return columns;
}

export function formatTable(data: Properties, properties: string[] | undefined): string {
  const collection = peekCollection(data);
  if (collection === undefined) return render(propertyColumns(data, properties));
  return render(collectionColumns(collection.items, isMap(data) || collection.kind === "Map Entries"));
}
