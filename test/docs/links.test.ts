import { existsSync } from "node:fs";
import { posix } from "node:path";
import { slug } from "github-slugger";
import { expect, test } from "vitest";
import { packagePath } from "../../compiler/package-path.js";
import { Workspace } from "../support/workspace.js";
import { pages } from "./pages.js";

const links = pages.flatMap(({ path, tokens }) =>
  tokens
    .filter(({ type, href }) => (type === "link" || type === "image") && !/^[a-z]+:/.test(href))
    .map(({ href }) => {
      const [file, heading] = href.split("#");
      return { from: path, href, heading, to: file ? posix.join(posix.dirname(path), file) : path };
    }),
);

function hasHeading(path, heading) {
  const { tokens } = pages.find((page) => page.path === path);
  return tokens.some(({ type, text }) => type === "heading" && slug(text) === heading);
}

test("every link leads to a file and a heading that exist", () => {
  const broken = links.filter(
    ({ to, heading }) => !existsSync(packagePath(to)) || (heading && !hasHeading(to, heading)),
  );
  expect(broken.map(({ from, href }) => `${from}: ${href}`)).toEqual([]);
});

test("the README lists every page", () => {
  const listed = links.filter(({ from }) => from === "README.md").map(({ to }) => to);
  expect(pages.map(({ path }) => path).filter((path) => !listed.includes(path))).toEqual(["README.md"]);
});

test("the page on devs has a row for every command", async () => {
  const { stdout } = await new Workspace().devs(["--help"]);
  const commands = stdout.split("Commands:")[1].match(/(?<=^ {2})[a-z]+/gm);
  const rows = pages.find(({ path }) => path === "docs/cli.md").tokens.find(({ type }) => type === "table").raw;
  expect(commands.filter((name) => !rows.includes(`| \`devs ${name}`))).toEqual(["help"]);
});
