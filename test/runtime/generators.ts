// Seeded programs for the parts of the runtime where many small rules meet.
import { Random } from "../random/random.js";

type Files = Record<string, string>;

const times = <Item>(count: number, make: (index: number) => Item) =>
  Array.from({ length: count }, (_, index) => make(index));

/** Logs values of every shape and size. */
export function printingProgram(seed: number): Files {
  const random = new Random(seed);
  const text = () =>
    JSON.stringify(
      times(random.below(random.pick([3, 8, 20, 90])), () => random.pick([..."abcdefgh  _'\"\n語"])).join(""),
    );
  const number = () => `${(random.below(10 ** (1 + random.below(7))) - 3) / random.pick([1, 1, 1, 8])}`;
  const leaf = () =>
    random.weighted([
      [5, number],
      [4, text],
      [
        2,
        () =>
          random.pick(["null", "undefined", "true", "Symbol('s')", "new Date(0)", "/a/g", "Point", "() => {}", "self"]),
      ],
    ]);
  const value = (depth: number): string => {
    if (depth === 0) return leaf();
    const size = random.below(random.pick([3, 5, 9]));
    const item = () => value(random.below(depth));
    const fields = () =>
      `{${times(size, () => `${random.chance(80) ? "k".repeat(1 + random.below(12)) : text()}: ${item()}`)}}`;
    return random.weighted([
      [5, fields],
      [4, () => `[${times(size, () => (random.chance(8) ? "" : item()))}]`],
      [3, () => `[${times(random.below(random.pick([12, 40, 130])), random.pick([number, number, text, leaf]))}]`],
      [1, () => `new Map([${times(size, () => `[${item()}, ${item()}]`)}])`],
      [1, () => `new Set([${times(size, item)}])`],
      [1, () => `new Int32Array([${times(random.below(30), number)}])`],
      [
        2,
        () =>
          `Object.assign(${random.pick(["new Point()", "Object.create(null)", "function f() {}", "[1, 2]", "[0, 1, 2, 3, 4, 5]"])}, ${fields()})`,
      ],
    ]);
  };
  const lines = times(12, () => `{ const self = {}; console.log(self.value = ${value(1 + random.below(5))}); }`);
  return { "main.ts": `class Point { x = 1; }\n${lines.join("\n")}` };
}

/** Races promises, async functions and async generators, logging each step, so that one tick too many shows. */
export function orderingProgram(seed: number): Files {
  const random = new Random(seed);
  let steps = 0;
  const log = () => `log(${steps++})`;
  const list = (depth: number) => `[${times(random.below(3), () => value(depth))}]`;
  const value = (depth: number): string =>
    depth === 0
      ? random.pick([
          "1",
          "{}",
          "Promise.resolve(2)",
          "quiet(Promise.reject(3))",
          "{ then(r) { r(4); } }",
          "Sub.resolve(5)",
        ])
      : `quiet(${promise(depth - 1)})`;
  const statements = (depth: number, yields: boolean): string =>
    times(1 + random.below(3), () => {
      const inner = () => statements(depth - 1, yields);
      const statement = random.weighted([
        [4, () => `await ${value(depth)};`],
        [1, () => `return ${value(depth)};`],
        [yields ? 5 : 0, () => `yield ${value(depth)};`],
        [yields && depth ? 3 : 0, () => `yield* ${iterable(depth - 1)};`],
        [depth ? 2 : 0, () => `try { ${inner()} } ${random.pick(["catch", "finally"])} { ${inner()} }`],
        [
          depth ? 2 : 0,
          () => `for await (const _ of ${iterable(depth - 1)}) { ${log()}; ${random.pick(["", "break;"])} }`,
        ],
      ]);
      return `${statement} ${log()};`;
    }).join(" ");
  const generator = (depth: number) => `(async function* () { ${statements(depth, true)} })()`;
  const iterable = (depth: number) => (random.chance(70) ? generator(depth) : list(depth));
  const promise = (depth: number): string =>
    random.weighted([
      [
        3,
        () =>
          `Promise.resolve(${value(depth)}).${random.pick(["then", "catch", "finally"])}(() => (${log()}, ${value(depth)}))`,
      ],
      [1, () => `new Promise((r) => r(${value(depth)}))`],
      [2, () => `Promise.${random.pick(["all", "any", "race", "allSettled"])}(${list(depth)})`],
      [3, () => `(async () => { ${statements(depth, false)} })()`],
    ]);
  const request = () =>
    `watch(${steps++}, it.${random.pick(["next", "next", "next", "return", "throw"])}(${value(0)}));`;
  const races = times(6, () =>
    random.chance(50)
      ? `watch(${steps++}, ${promise(2)});`
      : `{ const it = ${generator(2)}; ${times(4, request).join(" ")} }`,
  );
  const prelude = `const log = console.log, quiet = (p) => (p.catch(() => {}), p); class Sub extends Promise {}
    const watch = (n, p) => p.then((v) => log(n, "fulfilled", v?.done), () => log(n, "rejected"));
    (async () => { for (let tick = 0; tick < 40; tick++) { log("tick", tick); await 0; } })();`;
  return { "main.ts": `${prelude}\n${races.join("\n")}` };
}

/** Modules that import each other in any direction, some with a top-level await. */
export function moduleProgram(seed: number): Files {
  const random = new Random(seed);
  const count = 3 + random.below(6);
  const cycles = random.pick([0, 10, 25]);
  const name = (index: number) => (index === 0 ? "main" : `m${index}`);
  const module = (index: number): string => {
    const requests = times(count, (other) => other).filter((other) => random.chance(other > index ? 50 : cycles));
    if (random.chance(50)) requests.reverse();
    const awaits = times(random.pick([0, 0, 0, 1, 2, 4]), () => "await 0;").join(" ");
    return `${requests.map((other) => `import "./${name(other)}";`).join(" ")} export {};
      console.log("start", ${index}); ${awaits} console.log("end", ${index}); queueMicrotask(() => console.log("after", ${index}));`;
  };
  return Object.fromEntries(times(count, (index) => [`${name(index)}.ts`, module(index)]));
}
