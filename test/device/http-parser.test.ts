// The parser is plain TypeScript, so Node can try many more inputs on it than a device has time for.
import fc from "fast-check";
import { expect, test } from "vitest";
import { BodyDecoder } from "../../runtime/modules/http/body.js";
import { HeaderParser } from "../../runtime/modules/http/headers.js";
import { MultipartDecoder } from "../../runtime/modules/http/multipart.js";
import { chunked, requestHead } from "../../runtime/modules/http/request.js";
import { headerParameter, queryParameter } from "../../runtime/modules/http/syntax.js";
import { form, inChunks } from "./support/wire.js";

const limits = { names: ["content-length", "transfer-encoding", "expect"], keptBytes: 200, totalBytes: 1000 };

function collector() {
  const bytes = [];
  return { bytes, write: (from, start, end) => bytes.push(...from.subarray(start, end)) };
}

function feed(sink, bytes, sizes) {
  for (let at = 0, step = 0; at < bytes.length; step++) {
    const end = Math.min(bytes.length, at + sizes[step % sizes.length]);
    sink.write(bytes, at, end);
    at = end;
  }
}

function parse(text) {
  const parser = new HeaderParser(limits, true);
  feed(parser, Buffer.from(text, "latin1"), [1]);
  return requestHead(parser);
}

test("content that resembles the boundary passes through a chunked form, however it is split", () => {
  const nearMiss = fc.constantFrom("\r", "\n", "\r\n", "-", "\r\n--", "\r\n--edg", "edge", "e", "\xff", "\0");
  const content = fc.array(nearMiss).map((parts) => parts.join(""));
  const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });
  fc.assert(
    fc.property(content, sizes, (text, pieces) => {
      fc.pre(!text.includes("\r\n--edge"));
      const file = Buffer.from(text, "latin1");
      const sink = collector();
      const decoder = new MultipartDecoder("edge", (name) => (name === "file" ? sink : undefined));
      const body = new BodyDecoder(chunked, decoder);
      feed(body, inChunks(form({ before: file, file, after: "x" }), pieces.at(-1)), pieces);
      expect([body.done, decoder.done, sink.bytes]).toEqual([true, true, [...file]]);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test("a head is read in any letter case, with bare line feeds too", () => {
  const head = parse(
    `\r\nPOST /a?b HTTP/1.1\nCONTENT-length:\t12 \r\nCookie: ${"x".repeat(500)}\r\nExpect: 100-Continue\n\n`,
  );
  expect(head).toMatchObject({ method: "POST", target: "/a?b", bodyLength: 12, expectsContinue: true });
});

test.each([
  ["GET /\r\n", 400],
  ["GET  / HTTP/1.1\r\n", 400],
  ["GET / HTTP/2.0\r\n", 505],
  ["GET / HTTP/1.1\r\nA b: c\r\n", 400],
  ["GET / HTTP/1.1\r\nA: b\r\n folded\r\n", 400],
  ["GET / HTTP/1.1\r\nA: b\rC: d\r\n", 400],
  ["GET / HTTP/1.1\r\nno-colon\r\n", 400],
  ["GET / HTTP/1.1\r\nContent-Length: -1\r\n", 400],
  ["GET / HTTP/1.1\r\nContent-Length: 1e3\r\n", 400],
  ["GET / HTTP/1.1\r\nContent-Length: 1\r\nContent-Length: 2\r\n", 400],
  ["GET / HTTP/1.1\r\nContent-Length: 1\r\nTransfer-Encoding: chunked\r\n", 400],
  ["GET / HTTP/1.1\r\nTransfer-Encoding: gzip\r\n", 501],
  [`GET /${"a".repeat(200)} HTTP/1.1\r\n`, 414],
  [`GET / HTTP/1.1\r\nExpect: ${"a".repeat(200)}\r\n`, 431],
  [`GET / HTTP/1.1\r\n${"A: b\r\n".repeat(200)}`, 431],
])("head %# is refused", (text, status) => {
  expect(() => parse(`${text}\r\n`)).toThrow(expect.objectContaining({ status }));
});

test("parameters are found by their whole name, and never inside quotes", () => {
  const value = 'cnonce="a, nonce=\\"x\\"", Nonce="b\\"c" , nc=01, empty=""';
  const found = ["nonce", "nc", "empty", "once"].map((name) => headerParameter(value, name, ","));
  expect(found).toEqual(['b"c', "01", "", undefined]);
  expect(headerParameter('form-data; filename="a;name=b"; name=file', "name", ";")).toBe("file");
  expect(["a", "b", "c"].map((name) => queryParameter("/c?ca=1&a=2&b", name))).toEqual(["2", "", undefined]);
});
