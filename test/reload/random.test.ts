import { expect, it } from "vitest";
import { runBundle } from "../../cli/simulator/index.js";
import { Random } from "../random/random.js";
import { bundleOf, Session } from "./support.js";

const count = 6;

/** Every export depends on the module's imports, so anything stale shows in the entry's result. */
function randomModule(random: Random, index: number): string {
  const terms = [`${random.below(3)}`];
  const imports: string[] = [];
  for (let other = index + 1; other < count; other++) {
    if (!random.chance(45)) continue;
    const whole = random.chance(25);
    imports.push(
      whole
        ? `import * as m${other} from "./m${other}";`
        : `import { n as n${other}, f as f${other}, C as C${other} } from "./m${other}";`,
    );
    const use = (name: string) => (whole ? `m${other}.${name}` : `${name}${other}`);
    const [early, late] = random.pick([
      [use("n"), `taken${other}`],
      [use("f"), `taken${other}()`],
      [`new ${use("C")}()`, `taken${other}.get()`],
    ] as const);
    imports.push(`const taken${other} = ${early};`);
    terms.push(late);
  }
  const sum = `"(" + ${terms.join(" + ")} + ")"`;
  const pause = random.chance(15) ? "await 0;" : "";
  const fn = random.pick([`export function f() { return ${sum}; }`, `export const f = () => ${sum};`]);
  return `${imports.join(" ")} ${pause} export const n = ${random.below(2)}; ${fn} export class C { get() { return ${sum}; } }`;
}

const seeds = Array.from({ length: Number(process.env.RUNTIME_SEEDS ?? 4) }, (_, index) => index + 1);

it.each(seeds)("edits %i leave the program as a fresh start would", async (seed) => {
  const random = new Random(seed);
  const main = `import { f } from "./m0"; import { step, last } from "./step"; let shown;
    const t = setInterval(() => { if (shown !== step()) console.log(shown = step(), f()); if (last()) clearInterval(t); }, 2);`;
  const stepSource = (step: number, last: boolean) => `export const step = () => ${step}, last = () => ${last};`;
  const files: Record<string, string> = { "main.ts": main, "step.ts": stepSource(0, false) };
  for (let index = 0; index < count; index++) files[`m${index}.ts`] = randomModule(random, index);
  const session = await Session.start({ ...files });

  for (let step = 1; step <= 10; step++) {
    const edit = (): Record<string, string> => {
      const indexes = [random.below(count), random.below(count)];
      return Object.fromEntries(indexes.map((index) => [`m${index}.ts`, randomModule(random, index)]));
    };
    if (random.chance(30))
      await session.editBadly({ ...edit(), "m0.ts": `${randomModule(random, 0)} throw new Error("broken");` });
    if (random.chance(80)) Object.assign(files, edit());
    expect((await session.edit({ ...files, "step.ts": stepSource(step, false) })).outcome).toBe("reloaded");
    const fresh = await runBundle(bundleOf({ ...files, "step.ts": stepSource(step, true) }));
    expect((await session.prints(new RegExp(`^${step} .*\n`, "m")))[0]).toBe(fresh.stdout);
  }
});
