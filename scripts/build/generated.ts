/** Writes the C that is derived from TypeScript. */
import { refresh } from "./cache.js";
import { hashOfFiles, listFiles, readText, writeIfChanged } from "./files.js";

export const generatedFolder = "build/generated";

function textsOf(paths: readonly string[], prefix = ""): Map<string, string> {
  return new Map(paths.map((path) => [path.slice(prefix.length), readText(path)]));
}

async function generateGlue(): Promise<void> {
  const headers = listFiles("native/vm", ".h");
  const declarations = (area: string): Map<string, string> => textsOf(listFiles(`runtime/natives/${area}`, ".d.ts"));
  const generators = listFiles("compiler/natives", ".ts");
  const all = await refresh(
    `${generatedFolder}/glue.json`,
    () => hashOfFiles([...listFiles("runtime/natives", ".d.ts"), ...headers, ...generators]),
    async () => {
      const { generateNatives } = await import("../../compiler/natives/glue.js");
      const areas = { core: declarations("core"), app: declarations("app"), system: declarations("system") };
      return JSON.stringify(generateNatives({ ...areas, headers: textsOf(headers, "native/vm/") }));
    },
  );
  const files: Record<string, string> = JSON.parse(readText(all));
  for (const [name, text] of Object.entries(files)) writeIfChanged(`${generatedFolder}/${name}`, text);
}

export async function generateSources(): Promise<void> {
  // Loaded under the lock, so that a build which had to wait for it does not write an older instruction set.
  const { generateOpcodesHeader } = await import("../generate/opcodes.js");
  const { bundleMagic, bundleVersion } = await import("../../compiler/bundle/format.js");
  const { version }: { version: string } = JSON.parse(readText("package.json"));
  const versions = [
    `CS_FIRMWARE_VERSION "${version}"`,
    `CS_BUNDLE_MAGIC ${bundleMagic}u`,
    `CS_BUNDLE_VERSION ${bundleVersion}u`,
  ];
  writeIfChanged(`${generatedFolder}/version.h`, versions.map((line) => `#define ${line}\n`).join(""));
  writeIfChanged(`${generatedFolder}/opcodes.h`, generateOpcodesHeader());
  await generateGlue();
  await refresh(
    `${generatedFolder}/unicode_tables.h`,
    () => hashOfFiles(listFiles("scripts/generate/unicode", ".ts")) + process.versions.unicode,
    async () => (await import("../generate/unicode/index.js")).generateUnicodeTables(),
  );
}

/** The numbers by which the built-ins call their natives. */
export function coreNativeNumbers(): Map<string, number> {
  const names: string[] = JSON.parse(readText(`${generatedFolder}/natives.json`));
  return new Map(names.map((name, number) => [name, number]));
}
