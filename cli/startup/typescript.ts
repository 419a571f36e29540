// The package's build puts this file in the place of "typescript".
import { createRequire } from "node:module";
import { packagePath } from "../../compiler/package-path.js";
import { requireCached } from "./code-cache.js";

const require = createRequire(packagePath("package.json"));
const { version } = require("typescript/package.json") as { version: string };

// The copy turns TypeScript's getters into plain properties, which are quicker to call through.
export default { ...(requireCached(require.resolve("typescript"), `typescript-${version}`) as object) };
