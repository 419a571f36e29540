/** The three libFuzzer targets, their seeds and how to run them. */
import { mkdirSync, rmSync } from "node:fs";
import { readBundle, writeBundle } from "../../compiler/bundle/index.js";
import { compileModule } from "../../compiler/index.js";
import { packagePath } from "../../compiler/package-path.js";
import { BuildError } from "../../compiler/project/index.js";
import { findCaseFiles, loadCases } from "../language/harness/cases.js";
import { compileCase } from "../language/harness/compare.js";
import { writeFiles } from "../support/folders.js";
import { type Ending, TestProcess } from "../support/process.js";

interface Target {
  readonly executable: "unit" | "text";
  readonly maxLength: number;
  readonly seeds: () => readonly (string | Uint8Array)[];
  /** The body of a function of `text`. It may run out of heap or refuse the syntax; any other error is a finding. */
  readonly check?: string;
}

const maxUnitSize = 3000;
const unitSeedCount = 300;

function unitSeeds(): Uint8Array[] {
  const cases = findCaseFiles().flatMap(loadCases);
  const stride = Math.ceil(cases.length / unitSeedCount);
  return cases.flatMap((testCase, index) => {
    if (index % stride !== 0) return [];
    try {
      const { units } = readBundle(compileCase(testCase));
      return units.flatMap(({ bytes }) => (units.length === 1 && bytes && bytes.length <= maxUnitSize ? [bytes] : []));
    } catch (error) {
      // Some cases are meant not to compile.
      if (error instanceof BuildError) return [];
      throw error;
    }
  });
}

export const fuzzTargets = {
  unit: { executable: "unit", maxLength: maxUnitSize, seeds: unitSeeds },
  json: {
    executable: "text",
    maxLength: 600,
    seeds: () => [
      '{"a":[1,-0,2.5e-3,1E400,true,false,null],"b":{"":"\\u00e9\\ud83d\\n\\"","__proto__":1},"7":[[],{}]}',
      ' [ "é😀" , 123456789012345678901234567890 , 4.9e-324 ] ',
    ],
    check: `const once = JSON.stringify(JSON.parse(text));
      const again = JSON.stringify(JSON.parse(JSON.stringify(JSON.parse(once), null, 1), (_, value) => value));
      if (again !== once) throw new Error(once + " became " + again);
      if (JSON.parse(JSON.stringify(text)) !== text) throw new Error("quoting changed the text");`,
  },
  regexp: {
    executable: "text",
    maxLength: 160,
    seeds: () => [
      "gi\n(?<word>[a-z\\d]+?)\\s*(?:,|$)\\k<word>?\nOne, one two",
      "uy\n(?<!\\p{Lu})[^\\u{1F600}-\\u{1F64F}]{1,3}(?=(é|\\b))\\1\naé😀b",
      "dms\n^(a*)*.(?!x)(?<=\\B(.))|[\\w-]\\x41\\cJ$\naaab\nA",
    ],
    check: `const [flags, source = "", ...lines] = text.split("\\n");
      const subject = lines.join("\\n");
      const pattern = new RegExp(source, flags);
      const match = pattern.exec(subject);
      if (match && !subject.startsWith(match[0], match.index)) throw new Error("the match is not in the subject");
      if (subject.replace(pattern, "$&") !== subject) throw new Error("replacing a match by itself changed the text");
      subject.split(pattern);`,
  },
} satisfies Record<string, Target>;

export type FuzzTargetName = keyof typeof fuzzTargets;

function checkingBundle(check: string): Uint8Array {
  const text = `import { keepAlive, onMessage } from "native:builtins";
    keepAlive(1);
    onMessage((text) => {
      keepAlive(-1);
      try { ${check} } catch (error) {
        if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
      }
    });`;
  const result = compileModule({ id: "check.ts", text }, { resolve: () => ({ error: "There is one module." }) });
  if (result.diagnostics) throw new Error(result.diagnostics[0]?.message);
  return writeBundle([result.unit.bytes]);
}

/** Works in build/fuzz/NAME-run, where the input behind a finding is left. `options` are libFuzzer's. */
export function runFuzzer(name: FuzzTargetName, options: readonly string[]): Promise<Ending> {
  const { executable, maxLength, seeds, check }: Target = fuzzTargets[name];
  const cwd = packagePath("build", "fuzz", `${name}-run`);
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd);
  writeFiles(cwd, Object.fromEntries(seeds().map((seed, index) => [`corpus/seed-${index}`, seed])));
  if (check) writeFiles(cwd, { "check.bundle": checkingBundle(check) });
  const args = [`-max_len=${maxLength}`, "-timeout=60", ...options, "corpus"];
  return new TestProcess(packagePath("build", "fuzz", executable), args, { cwd, env: { FUZZ_BUNDLE: "check.bundle" } })
    .ended;
}
