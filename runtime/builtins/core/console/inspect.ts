// Shows any value as Node's `util.inspect` does.
import { integerToString } from "native:core/number";
import { getPrototype, isArray, ownFlags, ownKeys, ownSetter, ownValue } from "native:core/object";
import { stringPad, stringSlice } from "native:core/string";
import { append, invoke } from "native:intrinsics";
import { isArrayBuffer, isDataView, isTypedArray, viewBytes } from "../../library/binary";
import { isMap, isSet, peekCollection } from "../../library/collections";
import { isWeakMap, isWeakSet } from "../../library/weak";
import { unwrapPrimitive } from "../../library/wrappers";
import { dateValue, isDate, isRegExp } from "../../text/brands";
import { isoString } from "../../text/date/format";
import { regExpText } from "../../text/regexp/regexp";
import { isArguments } from "../arguments";
import { accessor, enumerable } from "../install";
import { isNamespace } from "../modules/namespace";
import { fulfilled, isPromise, peekPromise, pending } from "../promise";
import { inspectSymbol, toStringTagSymbol } from "../symbols";
import { isError } from "../throw";
import { type Callable, isObject, type Properties } from "../values";
import { enclose, groupInColumns } from "./layout";
import { classNameOf, describeError, describeFunction, errorKeys, type Key, prefixOf, stackText } from "./names";
import { countOf, formatKey, formatPrimitive, indentLines, lineWidth, spaces } from "./primitives";

export interface InspectOptions {
  /** Null for no limit. */
  depth?: number | null | undefined;
  maxArrayLength?: number | null | undefined;
  breakLength?: number | undefined;
  showHidden?: boolean | undefined;
}

/** What is particular to a kind of object. */
interface Outline {
  /** Stands alone if there are no entries: "[Function: f]". */
  base: string;
  /** Stands before the bracket: "Map(2) ". */
  prefix: string;
  keys: Key[];
  /** An array or the like, in square brackets. */
  isList: boolean;
  /** The entries before those of the keys. */
  contents: (() => string[]) | undefined;
}

const unlimited = 0x3fffffff;
/** An object with this many levels of objects inside it never goes on one line. */
const deepestOnOneLine = 3;
const mostUngrouped = 6;

function isIndex(key: Key): boolean {
  return typeof key === "string" && `${+key >>> 0}` === key && key !== "4294967295";
}

function positionOf(list: unknown[], item: unknown): number {
  let index = list.length - 1;
  while (index >= 0 && list[index] !== item) index--;
  return index;
}

class Inspector {
  readonly #depth: number;
  readonly #mostItems: number;
  readonly #width: number;
  readonly #showsHidden: boolean;
  /** The objects being shown, outermost first, and those that something inside them refers back to. */
  readonly #open: object[] = [];
  readonly #circular: object[] = [];
  #indent = 0;
  /** The level of the object that was opened last. */
  #lastLevel = 0;

  constructor({ depth = 2, maxArrayLength = 100, breakLength = lineWidth, showHidden }: InspectOptions) {
    this.#depth = depth ?? unlimited;
    this.#mostItems = maxArrayLength ?? unlimited;
    this.#width = breakLength;
    this.#showsHidden = !!showHidden;
  }

  show(value: unknown): string {
    const custom = isObject(value) && value[inspectSymbol];
    if (typeof custom === "function" && (value as object).constructor?.prototype !== value) {
      const depth = this.#depth - this.#open.length;
      const options = { depth, breakLength: this.#width, stylize: (text: string) => text };
      const result = invoke(custom as Callable, value, depth, options, inspect);
      if (!isObject(result)) return indentLines(`${result}`, spaces(this.#indent));
      if (result !== value) return this.show(result);
    }
    if (!isObject(value)) return formatPrimitive(value, this.#indent, this.#width);
    if (positionOf(this.#open, value) < 0) return this.#showObject(value);
    if (positionOf(this.#circular, value) < 0) append(this.#circular, value);
    return `[Circular *${positionOf(this.#circular, value) + 1}]`;
  }

  #showNested(value: unknown): string {
    this.#indent += 2;
    const text = this.show(value);
    this.#indent -= 2;
    return text;
  }

  #showProperty(object: object, key: Key | number): string {
    const flags = ownFlags(object, key);
    if (flags < 0 || !(flags & accessor)) return this.#showNested((object as Properties)[key]);
    if (isNamespace(object)) {
      try {
        return this.#showNested((object as Properties)[key]);
      } catch {
        return "<uninitialized>";
      }
    }
    if (ownValue(object, key) === undefined) return ownSetter(object, key) ? "[Setter]" : "undefined";
    return ownSetter(object, key) ? "[Getter/Setter]" : "[Getter]";
  }

  #showItems(count: number, showItem: (index: number) => string): string[] {
    const entries: string[] = [];
    for (let index = 0; index < count && index < this.#mostItems; index++) append(entries, showItem(index));
    if (count > entries.length) append(entries, `... ${countOf(count - entries.length, "more item")}`);
    return entries;
  }

  #showElements(list: unknown[]): string[] {
    const entries: string[] = [];
    let indexes: Key[] | undefined;
    let index = 0;
    for (let passed = 0; index < list.length && entries.length < this.#mostItems; ) {
      if (ownFlags(list, index) >= 0) {
        append(entries, this.#showProperty(list, index++));
        passed++;
      } else {
        indexes ??= ownKeys(list, 1);
        const key = indexes[passed] ?? "";
        const next = isIndex(key) ? +(key as string) : list.length;
        append(entries, `<${countOf(next - index, "empty item")}>`);
        index = next;
      }
    }
    if (index < list.length) append(entries, `... ${countOf(list.length - index, "more item")}`);
    return entries;
  }

  #showBytes(bytes: Uint8Array): string {
    let text = "";
    for (let index = 0; index < bytes.length && index < this.#mostItems; index++) {
      text += (index > 0 ? " " : "") + stringPad(integerToString(bytes[index] as number, 16), "0", 2, true);
    }
    const extra = bytes.length - this.#mostItems;
    return `[Uint8Contents]: <${text}${extra > 0 ? ` ... ${countOf(extra, "more byte")}` : ""}>`;
  }

  #keysOf(object: object, skipsIndexes: boolean): Key[] {
    return ownKeys(object, (this.#showsHidden ? 3 : 7) | (skipsIndexes ? 8 : 0));
  }

  #outline(value: Properties, name: string | null, tag: string): Outline {
    const isList = isArray(value) || isTypedArray(value);
    const primitive = unwrapPrimitive(value);
    let keys = this.#keysOf(value, isList || typeof primitive === "string");
    let base = "";
    let prefix = prefixOf(name, tag, "Object", "");
    let contents: Outline["contents"];
    const collection = peekCollection(value);
    if (isList) {
      const list = value as unknown as unknown[];
      prefix = name === "Array" && tag === "" ? "" : prefixOf(name, tag, "Array", `(${list.length})`);
      if (list.length > 0) contents = () => this.#showElements(list);
    } else if (collection !== undefined) {
      const { kind, items } = collection;
      const isIterator = !isMap(value) && !isSet(value);
      prefix = isIterator ? `[${kind}] ` : prefixOf(name, tag, kind, `(${items.length})`);
      const showItem = (index: number): string => {
        const pair = items[index] as unknown[];
        return kind === "Map" ? `${this.#showNested(pair[0])} => ${this.#showNested(pair[1])}` : this.#showNested(pair);
      };
      if (isIterator || items.length > 0) contents = () => this.#showItems(items.length, showItem);
    } else if (isArguments(value)) {
      prefix = "[Arguments] ";
    } else if (typeof value === "function") {
      base = describeFunction(value, name, tag);
    } else if (isRegExp(value)) {
      base = (prefix === "RegExp " ? "" : prefixOf(name, tag, "RegExp", "")) + regExpText(value);
    } else if (isDate(value)) {
      base = (prefix === "Date " ? "" : prefixOf(name, tag, "Date", "")) + isoString(dateValue(value));
    } else if (isError(value) || value instanceof errorMaker) {
      const stack = stackText(value);
      keys = errorKeys(value, keys, stack);
      base = indentLines(describeError(value, stack, name, tag), spaces(this.#indent));
    } else if (primitive !== undefined) {
      const type = boxNames[typeof primitive as keyof typeof boxNames];
      const maker = type === name ? "" : ` (${name ?? "null prototype"})`;
      base = `[${type}${maker}: ${formatPrimitive(primitive, 0, unlimited)}]${tag && tag !== name ? ` [${tag}]` : ""}`;
    } else if (isArrayBuffer(value)) {
      keys = ["byteLength", ...keys];
      contents = () => [this.#showBytes(viewBytes(value) as Uint8Array)];
    } else if (isDataView(value)) {
      keys = ["byteLength", "byteOffset", "buffer", ...keys];
    } else if (isPromise(value)) {
      const [state, result] = peekPromise(value);
      contents = () => [
        state === pending ? "<pending>" : (state === fulfilled ? "" : "<rejected> ") + this.#showNested(result),
      ];
    } else if (isWeakMap(value) || isWeakSet(value)) {
      contents = () => ["<items unknown>"];
    } else if (isNamespace(value)) {
      prefix = "[Module: null prototype] ";
      contents = () => [];
    } else if (prefix === "Object ") {
      prefix = "";
    }
    return { base, prefix: base ? "" : prefix, keys, isList, contents };
  }

  #classOf(value: object): string | null {
    const prototype = getPrototype(value);
    if (prototype === null && classNameOf(value) === undefined) return null;
    return classNameOf(value) ?? `Object <${inspect(prototype, { depth: -1 })}>`;
  }

  #showObject(value: Properties): string {
    const name = this.#classOf(value);
    const tagFlags = ownFlags(value, toStringTagSymbol);
    const ownTag = value[toStringTagSymbol];
    // A tag that shows among the keys is not repeated.
    const tag =
      typeof ownTag !== "string" || (tagFlags >= 0 && (this.#showsHidden || tagFlags & enumerable)) ? "" : ownTag;
    const outline = this.#outline(value, name, tag);
    const { keys, isList, contents } = outline;

    const open = outline.prefix + (isList ? "[" : "{");
    const close = isList ? "]" : "}";
    if (keys.length === 0 && contents === undefined) return outline.base || open + close;

    const level = this.#open.length;
    if (level > this.#depth) {
      if (isRegExp(value)) return outline.base;
      const title = stringSlice(prefixOf(name, tag, isArray(value) ? "Array" : "Object", ""), 0, -1);
      return name === null ? title : `[${title}]`;
    }
    append(this.#open, value);
    this.#lastLevel = level;
    const entries = contents ? contents() : [];
    for (const key of keys) {
      const flags = ownFlags(value, key);
      append(entries, `${formatKey(key, flags < 0 || (flags & enumerable) !== 0)}: ${this.#showProperty(value, key)}`);
    }
    this.#open.length = level;

    const reference = positionOf(this.#circular, value) + 1;
    const base = reference ? `<ref *${reference}>${outline.base && " "}${outline.base}` : outline.base;
    const rows = isList && entries.length > mostUngrouped ? this.#group(value, entries) : entries;
    const mayShareLine = rows.length === entries.length && this.#lastLevel - level < deepestOnOneLine;
    return enclose(base, open, rows, close, this.#indent, mayShareLine ? this.#width - this.#indent : 0);
  }

  #group(list: Properties, entries: string[]): string[] {
    let areNumbers = true;
    for (let index = 0; index < entries.length && areNumbers; index++) areNumbers = typeof list[index] === "number";
    const count = entries.length > this.#mostItems ? entries.length - 1 : entries.length;
    return groupInColumns(entries, count, this.#width - this.#indent, areNumbers);
  }
}

const boxNames = { string: "String", number: "Number", boolean: "Boolean", symbol: "Symbol" };
const errorMaker = Error;
const defaults: InspectOptions = {};

export function inspect(value: unknown, options: InspectOptions = defaults): string {
  return isObject(value)
    ? new Inspector(options).show(value)
    : formatPrimitive(value, 0, options.breakLength ?? lineWidth);
}
