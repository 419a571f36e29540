import fc from "fast-check";
import { expect, test } from "vitest";
import { expectSameAsNode, linesOf } from "../support/apps.js";

const heap = 1 << 20;
const parts = `const parts = (url) => JSON.stringify([url.href, url.origin, url.protocol, url.username, url.password,
  url.host, url.hostname, url.port, url.pathname, url.search, url.hash, [...url.searchParams]]);`;

const textOf = (pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 7, size: "max" }).map((chosen) => chosen.join(""));
const sample = <Value>(values: fc.Arbitrary<Value>, count: number) =>
  JSON.stringify(fc.sample(values, { seed: 9, numRuns: count }));

const starts = ["http://", "HTTPS://", "mqtt://", "ws:", "http:", "file://", "file:", "x:/", "//", "/", "", " "];
const hosts = ["Example.COM", "u:p@h", "1.2.3.4", "0x7f.1", "010.0.0.256", "h:80", "h:443", "h:65536", "localhost"];
const sixes = ["[::1]", "[1:0:0:2:0:0:0:3]", "[::FFFF:1.2.3.4]", "[1::2::3]", "[0:0:0:0:0:0:0:0]", "[1:2]", "[1::]"];
const marks = [
  "/",
  "/",
  "\\",
  ".",
  "..",
  "%2e",
  "?",
  "#",
  "ab",
  "%",
  "%41",
  "=",
  "&",
  "+",
  "'",
  '"',
  "<",
  "{",
  "\t",
  "@",
];
const tails = textOf([...marks, "/x/é", "/a b", "?😀", "#`"]);
const addresses = fc
  .tuple(fc.constantFrom(...starts), fc.constantFrom(...hosts, ...sixes, ""), tails)
  .map((pieces) => pieces.join(""));

// Node spoils raw characters beyond ASCII in a field that has an escape which is not UTF-8.
const queries = fc.oneof(textOf([...marks, "%C3%A9", "%ff", " ", "~", "*"]), textOf(["é", "\ud800", "%41", "=", "&"]));

test("random addresses parse as in Node", async () => {
  const bases = fc.constantFrom(undefined, "http://u@base:81/a/b?q#f", "mqtt://base/a/b", "file:///a/b");
  await expectSameAsNode(
    `${parts} for (const [text, base] of ${sample(fc.tuple(addresses, bases), 700)})
      await show(JSON.stringify([text, base]).replaceAll("%", "%%"), () => parts(new URL(text, base ?? undefined)));`,
    heap,
  );
});

test("setters change a URL as in Node", async () => {
  const values = {
    protocol: ["https", "ws:", "mqtt", "1x", ""],
    username: ["", "a b:@é"],
    password: ["", "p/w"],
    host: ["Other:8080", "other/path", "other:80", "a b", "[0::1]:5"],
    hostname: ["Other", "1.2.3", "a/b"],
    port: ["", "80", "8080x", "65536", "x"],
    pathname: ["", "a/../b c", "/?#", "\\x"],
    search: ["", "?", "a=b c#'"],
    hash: ["", "#", "a b`"],
    href: ["ws://h", "nonsense"],
  };
  await expectSameAsNode(
    `${parts} for (const start of ["http://u:p@host:81/a?b#c", "mqtt://host/a", "mailto:ab@c"])
      for (const [name, values] of Object.entries(${JSON.stringify(values)})) for (const value of values)
        await show(start + " " + name + "=" + value, () => parts(Object.assign(new URL(start), { [name]: value })));`,
  );
});

test("URLSearchParams behaves as in Node, alone and within a URL", async () => {
  await expectSameAsNode(
    `for (const query of ${sample(queries, 150)}) {
      const params = new URLSearchParams(query);
      console.log(JSON.stringify([...params]), params.size, String(params));
    }
    const url = new URL("http://h/?b=2&a=1&b=3#x");
    const params = url.searchParams;
    console.log(params.get("b"), params.getAll("b"), params.get("c"), params.has("b", "3"), params.has("b", "4"));
    params.append("c d", "é&="); params.set("b", 4); params.sort();
    console.log(url.href, [...params.keys()], [...params.values()]);
    url.search = "k=v&k=w"; params.delete("k", "v");
    params.forEach((value, name) => console.log(name, value));
    params.delete("k");
    console.log(url.href, JSON.stringify({ url }), URL.canParse("/a"), URL.canParse("/a", url));
    console.log(new URLSearchParams({ a: 1, b: "it's" }), new URLSearchParams(new Map([["x", "y"]])), params);
    console.log(new URL("https://u@example.com:8443/a?b=c#d"));
    await show("pair", () => new URLSearchParams([["a"]]));`,
    heap,
  );
});

test("an international host name is refused, not misread", async () => {
  expect(await linesOf('await attempt(() => new URL("http://münchen.example/"));')).toEqual([
    "TypeError | ERR_INVALID_URL | Invalid URL",
  ]);
});

test("chipscript/test compares URLs, parameters and headers by their contents", async () => {
  const lines = await linesOf(
    `import { expect } from "chipscript/test";
    for (const make of [(text) => new URL("http://" + text), (text) => new URLSearchParams(text), (a) => new Headers({ a })])
      for (const other of ["a", "b"]) await attempt(() => expect([make("a")]).toEqual([make(other)]) ?? "equal");`,
    256 * 1024,
  );
  expect(lines).toEqual([0, 1, 2].flatMap(() => ["equal", expect.stringMatching(/^AssertionError/)]));
});
