/** The expressions that turn JavaScript's values into words and back, and the functions made of them. */
import { type Crossing, isManaged, type Shape, valueTypeOf } from "../interface.js";
import { maxLooseWords } from "../linkage.js";
import { wordCount } from "../module.js";
import type { Glue } from "./writer.js";

const numbered = (prefix: string, length: number): string[] => Array.from({ length }, (_, at) => prefix + at);
const packed = (items: readonly string[]): string => (items.length > 1 ? `[${items.join(", ")}]` : (items[0] ?? ""));
const countWords = (types: readonly Crossing[]): number =>
  types.reduce((total, type) => total + wordCount(valueTypeOf(type)), 0);

/** `value` may be evaluated twice. */
export function toWords(glue: Glue, type: Crossing, value: string): string[] {
  if (isManaged(type)) return [glue.onHeap("lower", type, value)];
  switch (type) {
    case "bool":
      return [`(${value} ? 1 : 0)`];
    case "f32":
      return [glue.intrinsic("floatBits", value)];
    case "f64":
      return [glue.intrinsic("doubleLow", value), glue.intrinsic("doubleHigh", value)];
    case "i64":
    case "u64":
      return ["lowWord", "highWord"].map((name) => `${glue.runtime("int64", name)}(${value})`);
    case "funcref":
      return [`${glue.runtime("table", "toReference")}(${value})`];
    default:
      return [type === "externref" ? value : `(${value} | 0)`];
  }
}

/** A 64-bit integer stays two words if `receiver` evaluates to the runtime's marker for that. */
export function fromWords(glue: Glue, type: Crossing, words: readonly string[], receiver = "undefined"): string {
  const [word = ""] = words;
  if (isManaged(type)) return glue.onHeap("lift", type, word);
  switch (type) {
    case "bool":
      return `${word} !== 0`;
    case "u32":
      return `${word} >>> 0`;
    case "f32":
      return glue.intrinsic("bitsFloat", word);
    case "f64":
      return glue.intrinsic("bitsDouble", ...words);
    case "i64":
    case "u64":
      return `${glue.runtime("int64", "fromWords")}(${words.join(", ")}, ${type === "i64"}, ${receiver})`;
    case "funcref":
      return `${glue.runtime("table", "toFunction")}(${word})`;
    default:
      return word;
  }
}

function allFromWords(glue: Glue, types: readonly Crossing[], words: readonly string[], receiver: string): string[] {
  const left = [...words];
  return types.map((type) => fromWords(glue, type, left.splice(0, countWords([type])), receiver));
}

/** The parts of `$result`, which is an array if there are several. */
const partsOfResult = (count: number): string[] =>
  count === 1 ? ["$result"] : numbered("$result[", count).map((start) => `${start}]`);

function parameterList(count: number, rest: string): [declared: string, names: string[]] {
  if (count > maxLooseWords) return [`${rest}$all`, numbered("$all[", count).map((start) => `${start}]`)];
  return [numbered("$", count).join(", "), numbered("$", count)];
}

const inHeapScope = (body: string): string =>
  `const $scope = $heap.enter(); try { ${body} } finally { $heap.leave($scope); }`;

export interface WrapperOptions {
  /** Runs after the arguments have been converted. It is given their names. */
  readonly prepare?: (names: readonly string[]) => string;
  /** The call may leave the shadow stack anywhere if it throws. */
  readonly guardsStack?: boolean;
}

/** The parameters and the body of a function that JavaScript calls, around `callee`, which takes words. */
export function wrapperFor(glue: Glue, shape: Shape, callee: string, options: WrapperOptions = {}): string {
  const { parameters, results, required = Infinity } = shape;
  const [declared, names] = parameterList(parameters.length, "...");
  const words = parameters.flatMap((type, at) =>
    toWords(glue, type, names[at] as string).map((word) =>
      at < required ? word : `${names[at]} === undefined ? 0 : ${word}`,
    ),
  );
  const last = options.prepare && words.pop();
  if (last) words.push(`($last = ${last}, ${options.prepare?.(names)}, $last)`);
  const call = `${callee}(${words.length > maxLooseWords ? packed(words) : words.join(", ")})`;
  const values = allFromWords(glue, results, partsOfResult(countWords(results)), "this");
  const body = `${last ? "let $last; " : ""}const $result = ${call}; return ${packed(values)};`;
  const needsScope = options.guardsStack || parameters.some(isManaged);
  if (needsScope) glue.usesHeap = true;
  return `(${declared}) { ${needsScope ? inHeapScope(body) : body} }`;
}

/** A function that lowered code calls, around JavaScript. `call` gives the expression for the arguments. */
export function adapterFor(glue: Glue, shape: Shape, call: (args: string[]) => string, receiver: string): string {
  const { parameters, results } = shape;
  const [declared, words] = parameterList(countWords(parameters), "");
  const parts = partsOfResult(results.length);
  const args = allFromWords(glue, parameters, words, receiver);
  const answer = packed(results.flatMap((type, at) => toWords(glue, type, parts[at] as string)));
  // What the callee does to a typed array shows in the module, as it does the other way round.
  const lent = parameters.flatMap((type, at) => {
    if (!isManaged(type) || !/.Array$|Buffer$/.test(type.kind) || type.element) return [];
    const copy = `const $lent${at} = ${args[at]};`;
    args[at] = `$lent${at}`;
    const pointer = words[countWords(parameters.slice(0, at))] as string;
    return { copy, restore: `${glue.onHeap("update", type, pointer, `$lent${at}`)};` };
  });
  const steps = [
    ...lent.map(({ copy }) => copy),
    `const $result = ${call(args)};`,
    ...lent.map(({ restore }) => restore),
  ];
  const finish = `return ${answer};`;
  return `(${declared}) => { ${steps.join(" ")} ${results.some(isManaged) ? inHeapScope(finish) : finish} }`;
}
