// The tables behind native/vm/library/unicode_*.c. They are worked out from how Node itself treats each character.
import { casingTables } from "./casing.js";
import { collationTables } from "./collation.js";
import { normalizationSets, normalizationTables } from "./normalization.js";
import { propertyTables } from "./properties.js";

/** The text of `unicode_tables.h`. Each C file defines the macro of the section that it wants. */
export function generateUnicodeTables(): string {
  const sections = {
    PROPERTY: propertyTables(normalizationSets()),
    CASING: casingTables(),
    NORMALIZATION: normalizationTables(),
    COLLATION: collationTables(),
  };
  const body = Object.entries(sections).map(([name, text]) => `#ifdef CS_${name}_TABLES\n${text}\n#endif\n`);
  return `// Generated from Unicode ${process.versions.unicode} by scripts/generate/unicode.\n${body.join("")}`;
}
