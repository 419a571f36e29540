import type * as tools from "../tools.js";
import { requireBundled } from "./bundled.js";

export const { run } = requireBundled("tools") as typeof tools;
