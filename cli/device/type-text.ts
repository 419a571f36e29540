import type { ValueSchema } from "../../runtime/modules/services/schema-types.js";

/** A value's schema, as TypeScript would write its type. */
export function typeText(schema: ValueSchema): string {
  const { type, anyOf, enum: options, items, prefixItems, properties, required, additionalProperties } = schema;
  if (anyOf) return anyOf.map(typeText).join(" | ");
  if (options) return options.map((option) => JSON.stringify(option)).join(" | ");
  if (prefixItems)
    return `[${[...prefixItems.map(typeText), ...(items ? [`...${typeText(items)}[]`] : [])].join(", ")}]`;
  if (items) return items.anyOf || items.enum ? `(${typeText(items)})[]` : `${typeText(items)}[]`;
  if (type !== "object") return type ?? "unknown";
  const fields = Object.entries(properties ?? {}).map(
    ([key, field]) => `${key}${required?.includes(key) ? "" : "?"}: ${typeText(field)}`,
  );
  return `{ ${[...fields, ...(additionalProperties ? [`[key]: ${typeText(additionalProperties)}`] : [])].join(", ")} }`;
}
