import { packagePath } from "../../compiler/package-path.js";
import { requireCached } from "./code-cache.js";

/** A hash of the bundle, which the package's build fills in. */
declare const BUNDLE_HASH: string;

export function requireBundled(name: "main" | "tools"): unknown {
  return requireCached(packagePath("dist", "lib", `${name}.cjs`), `${name}-${BUNDLE_HASH}`);
}
