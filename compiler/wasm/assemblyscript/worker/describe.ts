/** Reads from a compiled program the types that its WebAssembly no longer shows. */

import type { Crossing, Description, Managed, Member, Shape } from "../../interface.js";
import type * as api from "./compiler-api.js";
import type { Complaint } from "./protocol.js";

/** For each number type: how it crosses, and the typed array that holds it. */
// biome-ignore format: a table
const numbers: Readonly<Record<string, readonly [Crossing, string?]>> = {
  bool: ["bool", "bool"], f32: ["f32", "Float32Array"], f64: ["f64", "Float64Array"], i64: ["i64"], u64: ["u64"],
  i8: ["i32", "Int8Array"], i16: ["i32", "Int16Array"], i32: ["i32", "Int32Array"], isize: ["i32", "Int32Array"],
  u8: ["i32", "Uint8Array"], u16: ["i32", "Uint16Array"], u32: ["u32", "Uint32Array"], usize: ["u32", "Uint32Array"],
};

const copiedClasses = /^(String|ArrayBuffer|(Static)?Array|(Int|Uint)(8|16|32)Array|Uint8ClampedArray|Float\d+Array)$/;

class CannotCross extends Error {}

export function placeOf({ source, start, end }: api.Range): Complaint["place"] {
  return { file: source.normalizedPath, start, length: end - start };
}

function crossingOf(type: api.Type): Crossing {
  const found = type.getClass();
  const number = found ? undefined : numbers[type.toString()];
  if (number) return number[0];
  if (found && !type.isManaged) return "u32";
  if (!found || /^(Int|Uint)64Array$/.test(found.name)) throw new CannotCross(type.toString());
  const nullable = type.isNullableReference ? true : undefined;
  const kind = found.prototype.name;
  if (!found.isDeclaredInLibrary || !copiedClasses.test(kind)) {
    return { kind: "object", id: found.id, nullable, className: found.name.replace(/[^<,]*\//g, "") };
  }
  const [item] = found.typeArguments ?? [];
  const element = item && (item.isManaged ? (crossingOf(item) as Managed) : numbers[item.toString()]?.[1]);
  if (item && !element) throw new CannotCross(type.toString());
  return { kind, id: found.id, nullable, element };
}

function shapeOf(instance: api.FunctionInstance): Shape {
  const { parameterTypes, returnType, requiredParameters, hasRest } = instance.signature;
  if (hasRest) throw new CannotCross("of a rest parameter");
  return {
    parameters: parameterTypes.map(crossingOf),
    results: returnType.toString() === "void" ? [] : [crossingOf(returnType)],
    names: parameterTypes.map((_, index) => instance.getParameterName(index)),
    required: requiredParameters < parameterTypes.length ? requiredParameters : undefined,
  };
}

function commentOn({ declaration: { range } }: api.DeclaredElement): string | undefined {
  const before = range.source.text.slice(0, range.start);
  const last = before.slice(before.lastIndexOf("/**"));
  return /^\/\*\*((?:(?!\*\/)[\s\S])*)\*\/\s*(?:(?:export|default|const|let|var)\s+)*$/.exec(last)?.[1];
}

/** Classes, namespaces and generic functions are not exports in WebAssembly. */
function memberOf(name: string, element: api.DeclaredElement): Member | undefined {
  const comment = commentOn(element);
  if ("instances" in element) {
    const [instance] = (element as api.FunctionPrototype).instances?.values() ?? [];
    const isFunction = instance && "signature" in instance && !instance.typeArguments?.length;
    return isFunction ? { name, comment, shape: shapeOf(instance) } : undefined;
  }
  if ("toStringFunctionName" in element) return { name, comment, members: [...(element.members?.keys() ?? [])] };
  if (!("constantValueKind" in element)) return undefined;
  const value = crossingOf((element as unknown as api.Global).type);
  if (typeof value === "object" && value.element) {
    throw new CannotCross(`${value.kind}, in a variable,`);
  }
  const { range } = element.declaration;
  return { name, comment, value, constant: /\bconst\s+$/.test(range.source.text.slice(0, range.start).slice(-20)) };
}

function exportsOf(file: api.File, found = new Map<string, api.DeclaredElement>(), seen = new Set<api.File>()) {
  if (seen.has(file)) return found;
  for (const [name, element] of file.exports ?? []) {
    if (!found.has(name) && (name !== "default" || seen.size === 0)) found.set(name, element);
  }
  seen.add(file);
  for (const other of file.exportsStar ?? []) exportsOf(other, found, seen);
  return found;
}

export function describe(
  program: api.Program,
  entry: string,
  initialValueOf: (global: string) => number,
  complaints: Complaint[],
): Description {
  const attempt = <Item>(element: api.DeclaredElement, read: () => Item | undefined): Item[] => {
    try {
      return [read() ?? []].flat() as Item[];
    } catch (error) {
      if (!(error instanceof CannotCross)) throw error;
      complaints.push({
        message:
          `The type ${error.message.replace(/~lib\/\w+\//g, "")} cannot cross between AssemblyScript and TypeScript. ` +
          "Use numbers, booleans, strings, typed arrays of up to 32-bit integers or of floats, or objects.",
        place: placeOf(element.identifierNode.range),
      });
      return [];
    }
  };
  const file = [...program.filesByName.values()].find(({ source }) => source.normalizedPath === entry) as api.File;
  const exports = [...exportsOf(file)].flatMap(([name, element]) => attempt(element, () => memberOf(name, element)));
  const imports = [...program.moduleImports].flatMap(([module, elements]) =>
    [...elements].flatMap(([name, element]) =>
      "signature" in element
        ? attempt(element as api.FunctionInstance, () => ({
            module,
            name,
            shape: shapeOf(element as api.FunctionInstance),
          }))
        : [],
    ),
  );
  const [dataEnd = 0, heapBase = 0] = ["__data_end", "__heap_base"].map((name) =>
    initialValueOf(`~lib/memory/${name}`),
  );
  return { version: 1, exports, imports, memory: { dataEnd, heapBase } };
}
