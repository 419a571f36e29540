import { expect, test } from "vitest";
import { ask, inChunks, Wire } from "../../device/support/wire.js";
import { App } from "../support/apps.js";

async function start(options = ""): Promise<{ app: App; port: number; url: string }> {
  const app = new App(`import { serve } from "chipscript/http";
    async function* ticks() {
      try { for (let count = 0; ; count++) { yield "tick " + count + "\\n"; await sleep(1); } }
      finally { console.log("stream ended"); }
    }
    async function* megabyte() { for (let count = 0; count < 1024; count++) yield new Uint8Array(1024).fill(count); }
    const server = await serve({ port: 0, ${options} }, async (request, { remoteAddress }) => {
      const { pathname, searchParams } = new URL(request.url);
      if (pathname === "/ticks") return new Response(ticks());
      if (pathname === "/megabyte") return new Response(megabyte());
      if (pathname === "/empty") return new Response(null, { status: 204, headers: [["set-cookie", "a"], ["set-cookie", "b"]] });
      if (pathname === "/throw") throw new Error("a secret");
      if (pathname === "/nothing") return undefined;
      if (pathname === "/header") return new Response("", { headers: { "x-name": searchParams.get("name") } });
      if (pathname === "/count") {
        let size = 0;
        for await (const piece of request.body) size += piece.length;
        return new Response(String(size));
      }
      if (pathname !== "/echo") return new Response("Nothing here", { status: 404 });
      return Response.json([request.method, searchParams.get("q"), request.headers.get("x-note"), await request.text(), remoteAddress]);
    });
    console.log(server.port);`);
  const port = Number(await app.prints(/\d+/));
  return { app, port, url: `http://127.0.0.1:${port}` };
}

test("Node's fetch gets what the handler gives, for many clients at once", async () => {
  const { app, url } = await start("maxBodySize: 2 ** 20");
  const echo = async (body: string) =>
    (await fetch(`${url}/echo?q=a+%C3%A9`, { method: "POST", body, headers: { "X-Note": "né" } })).json();
  const bodies = Array.from({ length: 20 }, (_, index) => `é${index}`.repeat(200));
  expect(await Promise.all(bodies.map(echo))).toEqual(bodies.map((body) => ["POST", "a é", "né", body, "127.0.0.1"]));

  const missing = await fetch(`${url}/missing`);
  expect([missing.status, missing.statusText, await missing.text()]).toEqual([404, "Not Found", "Nothing here"]);
  const head = await fetch(`${url}/missing`, { method: "HEAD" });
  expect([head.headers.get("content-length"), await head.text()]).toEqual(["12", ""]);
  const empty = await fetch(`${url}/empty`);
  expect([empty.status, empty.headers.getSetCookie()]).toEqual([204, ["a", "b"]]);

  const megabyte = Buffer.from(await (await fetch(`${url}/megabyte`)).arrayBuffer());
  expect(megabyte.equals(Buffer.alloc(1 << 20).map((_, index) => index >> 10))).toBe(true);
  expect(await (await fetch(`${url}/count`, { method: "PUT", body: megabyte })).text()).toBe("1048576");

  const reader = (await fetch(`${url}/ticks`)).body.getReader();
  expect(Buffer.from((await reader.read()).value).toString()).toMatch(/^tick 0\n/);
  await reader.cancel();
  await app.prints(/stream ended/);
  expect(app.stderr).toBe("");
});

test("a handler's failure is logged, and the client learns nothing of it", async () => {
  const { app, url } = await start();
  for (const path of ["/throw", "/nothing", "/header?name=a%0D%0ASet-Cookie:+b"]) {
    const response = await fetch(url + path);
    expect([response.status, await response.text()]).toEqual([500, "Internal Server Error\n"]);
  }
  expect(app.stderr).toMatch(/a secret.*must give a Response.*holds a line break/s);
});

test("odd and bad requests get a fitting answer", async () => {
  const { app, port } = await start();
  const post = "POST /echo HTTP/1.1\r\n";
  const chunked = `${post}Transfer-Encoding: chunked\r\n\r\n`;
  const requests: [status: number, ...pieces: (string | Buffer)[]][] = [
    [200, chunked, inChunks(Buffer.from("in pieces"), 2)],
    [200, "GET /echo HTTP/1.0\n\n"],
    [400, "nonsense\r\n\r\n"],
    [400, "GET / HTTP/1.1\r\nHost: a/b\r\n\r\n"],
    [400, "GET / HTTP/1.1\r\nA(: b\r\n\r\n"],
    [400, `${post}Content-Length: 1\r\nTransfer-Encoding: chunked\r\n\r\n`],
    [400, `${post}Content-Length: 9\r\n\r\nshort`],
    [400, chunked, "zz\r\n"],
    [413, `${post}Content-Length: 999999999\r\n\r\n`],
    [413, chunked, inChunks(Buffer.alloc(9000, "x"), 500)],
    [414, `GET /${"x".repeat(7000)} HTTP/1.1\r\n\r\n`],
    [431, `GET / HTTP/1.1\r\nCookie: ${"x".repeat(7000)}\r\n\r\n`],
    [505, "GET / HTTP/2.0\r\n\r\n"],
  ];
  for (const [status, ...pieces] of requests) {
    expect((await ask(port, ...pieces)).status, `${pieces[0]}`.slice(0, 80)).toBe(status);
  }
  const polite = new Wire(port).send(`${post}Expect: 100-continue\r\nContent-Length: 2\r\n\r\n`);
  await polite.receives("100 Continue");
  expect((await polite.send("hi").end()).text).toContain('"hi"');
  expect(app.stderr).toBe("");
});

test("three clients with the longest heads fit in the heap together", async () => {
  const { app, port } = await start();
  const head = `GET /missing HTTP/1.1\r\n${`Cookie: ${"x".repeat(990)}\r\n`.repeat(4)}`;
  const clients = [0, 1, 2].map(() => new Wire(port).send(head));
  const answers = await Promise.all(clients.map((client) => client.send("\r\n").end()));
  expect([answers.map(({ status }) => status), app.stderr]).toEqual([[404, 404, 404], ""]);
});

test("clients that stall lose their places", async () => {
  const { port, url } = await start("timeout: 300, maxConnections: 2");
  const idle = new Wire(port).send("GET / HT");
  const slow = new Wire(port).send("POST /echo HTTP/1.1\r\nContent-Length: 5\r\n\r\nhi");
  expect([(await idle.answer).status, (await slow.answer).status]).toEqual([0, 408]);
  expect((await fetch(`${url}/echo`)).status).toBe(200);
});

test("with no time limit, a client may pause in its headers", async () => {
  const { port } = await start("timeout: Infinity");
  const client = new Wire(port).send("GET /echo HT");
  await new Promise((resolve) => setTimeout(resolve, 100));
  expect((await client.send("TP/1.1\r\n\r\n").end()).status).toBe(200);
});
