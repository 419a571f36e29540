/** The comments with which an AssemblyScript module sets its own sizes, such as `// @memory-limit 16k`. */
import type { Place, Problem } from "../../project/problems.js";

const settings = { "memory-limit": "limit", "memory-initial": "initial", "stack-size": "stack" } as const;
const maxBytes = 2 ** 24 - 1;

export type Directives = Partial<Record<(typeof settings)[keyof typeof settings], { bytes: number; place: Place }>>;

function parseSize(text: string): number {
  const [, amount, unit = ""] = /^(\d+(?:\.\d+)?) ?(?:([km])i?)?b?$/.exec(text.toLowerCase()) ?? [];
  return Math.floor(Number(amount) * 1024 ** ["", "k", "m"].indexOf(unit));
}

export function readDirectives(path: string, text: string, problems: Problem[]): Directives {
  const directives: Directives = {};
  for (const match of text.matchAll(/(?<=^\s*(?:\/\/|\/?\*+)\s*)@((?:memory|stack)[\w-]*):?(.*?)\s*(?:\*\/\s*)?$/gm)) {
    const [whole, name = "", size = ""] = match;
    const place = { path, text, start: match.index, length: whole.trimEnd().length };
    const bytes = parseSize(size.trim());
    if (!Object.hasOwn(settings, name)) {
      const names = Object.keys(settings).map((each) => `@${each}`);
      problems.push({ message: `There is no setting @${name}. The settings are ${names.join(", ")}.`, place });
    } else if (!(bytes > 0 && bytes <= maxBytes)) {
      problems.push({ message: `@${name} needs a size below 16m, such as 4096 or 16k.`, place });
    } else directives[settings[name as keyof typeof settings]] = { bytes, place };
  }
  return directives;
}
