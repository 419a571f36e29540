// The package's build puts this file in the place of "typescript".
import { packagePath } from "../../compiler/package-path.js";
import { requireCached } from "./code-cache.js";

/** The name of the minified copy, which the package's build fills in. */
declare const TYPESCRIPT_NAME: string;

const typescript = requireCached(packagePath("dist", "lib", `${TYPESCRIPT_NAME}.cjs`), TYPESCRIPT_NAME) as object;

// The copy turns TypeScript's getters into plain properties, which are quicker to call through.
export default { ...typescript };
