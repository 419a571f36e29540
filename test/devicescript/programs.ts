import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../compiler/package-path.js";

const folder = packagePath("test", "devicescript", "programs");

/** Programs for both engines. Beside each is what DeviceScript prints for it, which a system test keeps true. */
export const programs = readdirSync(folder)
  .filter((name) => name.endsWith(".ts"))
  .map((name) => ({
    name,
    source: readFileSync(join(folder, name), "utf8"),
    output: readFileSync(join(folder, name.replace(/ts$/, "txt")), "utf8"),
  }));
