import { writeBundle } from "../../compiler/bundle/index.js";
import { compileModule } from "../../compiler/index.js";
import type { UnitCache } from "../../compiler/project/module-graph.js";
import { UserError } from "../../compiler/user-error.js";
import type { RunSettings } from "../../runtime/modules/test/events.js";
import { createProject } from "../program.js";

const runnerId = "chipscript:modules/test/runner.ts";

/** The test file's program, behind an entry module that runs the tests which it declares. */
export async function buildTestBundle(
  file: string,
  settings: RunSettings,
  check: boolean,
  units: UnitCache,
): Promise<Uint8Array> {
  const { modules } = (await createProject(file, { units })).build({ check });
  const ids = modules.map(({ unit }) => unit.metadata.id);
  if (!ids.includes(runnerId)) throw new UserError('It has no tests. Import test and expect from "chipscript/test".');
  const text = [
    `import { runTests } from ${JSON.stringify(runnerId)};`,
    `import ${JSON.stringify(ids[0])};`,
    `await runTests(${JSON.stringify(settings)});`,
  ].join("\n");
  const entry = compileModule({ id: "chipscript:test-entry.ts", text }, { resolve: (id) => id });
  if (entry.diagnostics) throw new Error(entry.diagnostics[0]?.message);
  return writeBundle([entry.unit.bytes, ...modules.map(({ unit }) => unit.bytes)]);
}
