import { readdirSync, readFileSync } from "node:fs";
import { marked } from "marked";
import { packagePath } from "../../compiler/package-path.js";

function tokensOf(path) {
  const tokens = [];
  marked.walkTokens(marked.lexer(readFileSync(packagePath(path), "utf8")), (token) => void tokens.push(token));
  return tokens;
}

const docs = readdirSync(packagePath("docs")).filter((name) => name.endsWith(".md"));

/** The README and the manual, each with its Markdown tokens at every depth. */
export const pages = ["README.md", ...docs.map((name) => `docs/${name}`)].map((path) => ({
  path,
  tokens: tokensOf(path),
}));
