import { createHash, randomBytes } from "node:crypto";
import { createServer, type RequestListener } from "node:http";
import { createServer as createHttpsServer } from "node:https";
import { createServer as createTcpServer } from "node:net";
import { buffer } from "node:stream/consumers";
import { expect, test } from "vitest";
import { crc32 } from "../../../compiler/bundle/index.js";
import { freePort } from "../../device/support/wire.js";
import { expectSameAsNode, linesOf } from "../support/apps.js";
import { ca, localhost } from "../support/certificates.js";
import { listenOn } from "../support/servers.js";

const megabyte = randomBytes(1 << 20);

const routes: RequestListener = async (request, response) => {
  const { pathname, searchParams } = new URL(request.url, "http://h");
  const body = await buffer(request).catch(() => Buffer.alloc(0));
  const number = Number(searchParams.get("n"));
  if (pathname === "/echo") {
    const { "content-type": type, authorization, "x-note": note } = request.headers;
    response.end(JSON.stringify([request.method, request.url, type, authorization, note, `${body}`]));
  } else if (pathname === "/hash") response.end(createHash("sha1").update(body).digest("hex"));
  else if (pathname === "/status") response.writeHead(number).end("text");
  else if (pathname === "/redirect") response.writeHead(number, { location: searchParams.get("to") }).end("moved");
  else if (pathname === "/loop") response.writeHead(302, { location: "/loop" }).end();
  else if (pathname === "/sized") response.end("x".repeat(number));
  else if (pathname === "/counted") response.end(megabyte);
  else if (pathname === "/chunked")
    response.write(megabyte.subarray(0, 70_001), () => response.end(megabyte.subarray(70_001)));
  else if (pathname === "/half") response.write("half");
  else if (pathname === "/split")
    response.write(Buffer.of(0xef, 0xbb, 0xbf, 0xe2, 0x82), () => response.end(Buffer.of(0xac)));
  else if (pathname === "/headers") {
    response.writeEarlyHints({ link: "</a>; rel=preload" });
    response.writeHead(200, "Fine", { "Set-Cookie": ["a=1", "b=2"], "X-List": ["1", "2"], "X-Name": "é" }).end();
  }
};

async function site(): Promise<string> {
  return `http://127.0.0.1:${(await listenOn(createServer(routes))).port}`;
}

test("Headers, Request and Response behave as in Node", async () => {
  await expectSameAsNode(`
    const headers = new Headers([["B", " 1\\t"], ["a", "x"], ["b", 2], ["Set-Cookie", "c"], ["set-cookie", "d"]]);
    console.log([...headers], headers.get("B"), headers.get("c"), headers.has("A"), headers.getSetCookie());
    headers.set("b", "\\u00a0é"); headers.delete("set-cookie");
    console.log(Object.fromEntries(new Headers(headers)), [...headers.keys()], new Headers({ "x-a": "1", b: "2" }).get("b"));
    for (const init of [{ a: "x\\r\\nb: y" }, { a: "x\\ny" }, { a: "\\0" }, { a: "€" }, { "a b": "x" }, { "": "x" }, [["a"]], 1, null])
      await show("headers", () => [...new Headers(init)]);

    const describe = async (message) => [message.status, message.ok, message.statusText, message.type, message.method,
      message.url, [...message.headers], message.bodyUsed, await message.text(), message.bodyUsed].join("|");
    for (const make of [
      () => new Response(), () => new Response("é", { status: 404, statusText: "Gone" }), () => Response.json({ a: 1 }),
      () => new Response(new URLSearchParams({ a: "b c" })), () => new Response(Uint8Array.of(0, 65, 66).subarray(1)),
      () => Response.redirect("http://h", 307), () => Response.error(), () => new Response("x", { status: 204 }),
      () => new Response("", { status: 99 }), () => new Response("", { statusText: "a\\nb" }), () => Response.json(),
      () => Response.redirect("http://h", 200), () => new Request("http://h/a b#c"), () => new Request("/relative"),
      () => new Request("http://h", { body: "x" }), () => new Request("http://u:p@h"), () => new Request("http://h", { method: "a b" }),
      () => new Request(new Request("http://h", { method: "post", body: "x", headers: { a: "b" } }), { method: "PUT" }),
    ]) await show("message", () => describe(make()));

    const response = new Response('{"a":1}');
    const copy = response.clone();
    console.log(await response.json(), (await copy.arrayBuffer()).byteLength);
    await show("twice", () => response.text());
    await show("clone of used", () => response.clone());
    const locked = new Response("x");
    locked.body.getReader();
    await show("locked", () => locked.text());
    const request = new Request("http://h", { method: "POST", body: "sent" });
    console.log(await request.clone().text(), await request.text(), request.signal === request.signal);`);
});

test("requests, answers and redirects are as with Node's fetch", async () => {
  const [here, elsewhere] = [await site(), await site()];
  await expectSameAsNode(`
    const get = async (path, init) => {
      const response = await fetch("${here}" + path, init);
      return [response.status, response.ok, response.redirected, response.url, await response.text()].join(" ");
    };
    const post = { method: "POST", body: "é", headers: { authorization: "secret", "x-note": "né" } };
    await show("get", () => get("/echo?a=b c#d"));
    await show("post", () => get("/echo", post));
    await show("form", () => get("/echo", { method: "put", body: new URLSearchParams({ a: "1 2" }) }));
    await show("bytes", () => get("/echo", { method: "DELETE", body: Uint8Array.of(65).buffer }));
    await show("head", () => get("/echo", { method: "HEAD" }));
    await show("request", async () => (await fetch(new Request("${here}/echo", post))).json());
    for (const status of [201, 204, 304, 404, 500]) await show(status, () => get("/status?n=" + status));
    for (const status of [301, 302, 303, 307, 308]) await show(status, () => get("/redirect?to=echo&n=" + status, post));
    await show("other origin", () => get("/redirect?n=307&to=${elsewhere}/echo", post));
    for (const redirect of ["manual", "error"]) await show(redirect, () => get("/redirect?n=302&to=/echo", { redirect }));
    await show("loop", () => get("/loop"));
    await show("scheme", () => get("/redirect?n=302&to=${here.replace("http", "ftp")}/echo"));
    await show("split", () => get("/split"));
    await show("injection", () => get("/echo", { headers: { "x-note": "a\\r\\nauthorization: b" } }));

    const { headers, statusText, type } = await fetch(new URL("/headers", "${here}"));
    console.log(type, statusText, headers.getSetCookie(), headers.get("x-list"), headers.get("x-name"));
    const response = await fetch("${here}/sized?n=5000");
    const copy = response.clone();
    console.log((await copy.text()).length, (await response.arrayBuffer()).byteLength, copy.url);
    async function* pieces() { yield Uint8Array.of(65); await sleep(1); yield Uint8Array.of(66); }
    await show("stream", () => get("/echo", { method: "POST", body: pieces(), duplex: "half" }));`);
});

test("a signal ends a fetch at any stage, as in Node", async () => {
  const here = await site();
  await expectSameAsNode(`
    await show("before", () => fetch("${here}/echo", { signal: AbortSignal.abort() }));
    await show("waiting", () => fetch("${here}/never", { signal: AbortSignal.timeout(20) }));
    await show("reason", () => fetch("${here}/never", { signal: AbortSignal.abort(new RangeError()) }));
    const controller = new AbortController();
    const reader = (await fetch("${here}/half", { signal: controller.signal })).body.getReader();
    await sleep(10);
    console.log((await reader.read()).value.length);
    setTimeout(() => controller.abort(), 5);
    await show("reading", () => reader.read());`);
});

test("1 MB passes through a 48 KB heap: counted, chunked, over TLS, and uploaded", async () => {
  const here = await site();
  const secure = `https://127.0.0.1:${(await listenOn(createHttpsServer(localhost, routes))).port}`;
  const lines = await linesOf(`
    const table = Int32Array.from({ length: 256 }, (_, word) => {
      for (let bit = 0; bit < 8; bit++) word = (word >>> 1) ^ (word & 1 ? 0xedb88320 : 0);
      return word;
    });
    for (const url of ["${here}/counted", "${secure}/chunked"]) {
      let sum = -1;
      for await (const piece of (await fetch(url, { tls: { ca: ${ca} } })).body)
        for (let index = 0; index < piece.length; index++) sum = table[(sum ^ piece[index]) & 255] ^ (sum >>> 8);
      console.log(~sum >>> 0);
    }
    const { body } = await fetch("${here}/chunked");
    console.log(await (await fetch("${here}/hash", { method: "POST", body })).text());
    await attempt(async () => (await fetch("${here}/counted")).bytes());
    console.log((await fetch("${here}/echo")).status);`);
  const sum = `${crc32(megabyte)}`;
  const hash = createHash("sha1").update(megabyte).digest("hex");
  expect(lines).toEqual([sum, sum, hash, expect.stringMatching(/^RangeError.*memory/), "200"]);
});

test("more fetches than sockets take turns, and unread bodies give their sockets up", async () => {
  const here = await site();
  const lines = await linesOf(
    `const responses = await Promise.all(Array.from({ length: 14 }, () => fetch("${here}/sized?n=5000")));
    console.log(new Set(await Promise.all(responses.map(async (response) => (await response.text()).length))));
    const ignored = [];
    for (let count = 0; count < 7; count++) ignored.push(await fetch("${here}/counted"));
    await attempt(() => ignored[0].text());
    console.log((await ignored[6].body.getReader().read()).done);`,
    256 * 1024,
  );
  expect(lines).toEqual([
    "Set(1) { 5000 }",
    "TypeError | fetch failed: the body was left unread while another fetch needed its socket",
    "false",
  ]);
});

test("a server that is absent, stalls or talks nonsense gives a clear error, and the app goes on", async () => {
  const ok = "HTTP/1.1 200 OK\r\n";
  const answers: [answer: string, outcome: RegExp][] = [
    ["", /closed the connection without an answer/],
    ["SSH-2.0-OpenSSH\r\n\r\n", /the answer is not HTTP/],
    [`${ok}Server: ha`, /closed in the middle of the headers/],
    [`${ok}X: ${"x".repeat(100_000)}`, /response's headers are longer than 8192 bytes/],
    [`${ok}${"a: b\r\n".repeat(101)}\r\n`, /response has more than 100 headers/],
    [`${ok}Content-Length: 9\r\n\r\nshort`, /closed before the end of the body/],
    [`${ok}Content-Length: -1\r\n\r\n`, /Content-Length is not a number/],
    [`${ok}Transfer-Encoding: chunked\r\n\r\nzz\r\n`, /chunks are malformed/],
    [`${ok}Content-Encoding: gzip\r\n\r\nx`, /compressed \(gzip\)/],
    ["HTTP/1.1 100 Continue\r\n\r\n".repeat(20), /only interim responses/],
    ["HTTP/1.0 200\nA:b\n\nuntil the end", /^until the end$/],
  ];
  const queue = answers.map(([answer]) => answer);
  const raw = await listenOn(createTcpServer((socket) => socket.once("data", () => socket.end(queue.shift()))));
  const here = await site();
  const lines = await linesOf(`
    const get = (url, init) => attempt(async () => (await fetch(url, init)).text());
    for (let count = 0; count < ${answers.length}; count++) await get("http://127.0.0.1:${raw.port}");
    await get("http://127.0.0.1:${await freePort()}");
    await get("${here}/never", { timeout: 50 });
    await get("${here}/half", { timeout: 200 });
    await get("${here}/echo", { headers: { a: "token\\n" } });
    await get("${here}/sized?n=2");`);
  expect(lines).toEqual(
    [
      ...answers.map(([, outcome]) => outcome),
      /^TypeError \| ECONNREFUSED \| fetch failed: Cannot connect to 127.0.0.1:\d+: the connection was refused$/,
      /^TypeError \| ETIMEDOUT \| fetch failed: .* nothing happened for 50 ms$/,
      /^TypeError \| ETIMEDOUT \| fetch failed: .* nothing happened for 200 ms$/,
      /header a holds a line break/,
      /^xx$/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test("with no time limit, a body may wait for its first read", async () => {
  const lines = await linesOf(`const response = await fetch("${await site()}/sized?n=5000", { timeout: Infinity });
    await sleep(100);
    await attempt(async () => (await response.text()).length);`);
  expect(lines).toEqual(["5000"]);
});
