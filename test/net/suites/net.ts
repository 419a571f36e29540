import { createSocket } from "node:dgram";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { text } from "node:stream/consumers";
import { createServer as createTlsServer } from "node:tls";
import { expect, onTestFinished, test } from "vitest";
import { runBundle } from "../../../cli/simulator/index.js";
import { Rig } from "../../device/support/rig.js";
import { freePort } from "../../device/support/wire.js";
import { App, compile, eventually, linesOf } from "../support/apps.js";
import { authority, ca, issue, localhost } from "../support/certificates.js";
import { listenOn } from "../support/servers.js";

const imports = 'import { connect, listen, lookup, openUdp } from "chipscript/net";';
const echo = (socket) => socket.on("error", () => {}).pipe(socket);
const matching = (...patterns: RegExp[]) => patterns.map((pattern) => expect.stringMatching(pattern));

test("six connections work at once, and the seventh is told why it cannot", async () => {
  const { port } = await listenOn(createServer(echo));
  const lines = await linesOf(`${imports}
    const dial = () => connect({ host: "localhost", port: ${port} });
    const sockets = [];
    while (sockets.length < 6) sockets.push(await dial());
    await attempt(dial);
    console.log(await Promise.all(sockets.map(async (socket, index) => {
      using closing = socket;
      void socket.write("é" + index + "\\r");
      await socket.write(Uint8Array.of(10, 65));
      await socket.end();
      return [await socket.readLine(), await socket.readLine(), await socket.readLine()].join();
    })).then((results) => results.join(" ")));
    await attempt(() => sockets[0].write("late"));
    using socket = await dial();
    await socket.write("x".repeat(40) + "\\n");
    await attempt(() => socket.readLine(8));
    console.log(socket.remoteAddress);`);
  expect(lines).toEqual(
    matching(
      /EMFILE/,
      /^é0,A, é1,A, é2,A, é3,A, é4,A, é5,A,$/,
      /ECLOSED/,
      /EMSGSIZE.*longer than 8 bytes/,
      /^127.0.0.1$/,
    ),
  );
});

test("names, bad arguments, refusals, stalls and signals each have their error", async () => {
  const silent = await listenOn(createServer());
  const rude = await listenOn(createServer((socket) => socket.once("data", () => socket.resetAndDestroy())));
  const lines = await linesOf(`${imports}
    const host = "127.0.0.1";
    await attempt(() => lookup("localhost"));
    await attempt(() => lookup("missing.test"));
    await attempt(() => lookup("silent.test", { timeout: 10 }));
    await attempt(() => connect({ host: "", port: ${silent.port} }));
    await attempt(() => connect({ host, port: 65536 }));
    await attempt(() => connect({ host, port: ${await freePort()} }));
    await attempt(() => listen({ port: ${silent.port} }, () => {}));
    const controller = new AbortController();
    const socket = await connect({ host, port: ${silent.port}, signal: controller.signal });
    socket.timeout = 10;
    await attempt(() => socket.read());
    socket.timeout = 0;
    setTimeout(() => controller.abort(), 1);
    await attempt(() => socket.read());
    const other = await connect({ host, port: ${rude.port} });
    await other.write("hello");
    await attempt(() => other.read());
    console.log(socket.closed, other.closed);`);
  expect(lines).toEqual(
    matching(
      /^127.0.0.1$/,
      /ENOTFOUND \| Cannot look up missing.test: no such name/,
      /ETIMEDOUT \| Cannot look up silent.test/,
      /^TypeError.*A host is/,
      /^RangeError.*not 65536/,
      /ECONNREFUSED/,
      /EADDRINUSE/,
      /ETIMEDOUT \| Cannot read from 127.0.0.1:\d+: nothing happened for 10 ms/,
      /^AbortError/,
      /ECONNRESET/,
      /^true true$/,
    ),
  );
});

test("a writer waits for a slow reader, and gives up on one that never reads", async () => {
  const peers = [];
  const { port } = await listenOn(createServer({ pauseOnConnect: true }, (socket) => peers.push(socket)));
  const app = new App(`${imports}
    const block = new Uint8Array(8192);
    const deaf = await connect({ host: "127.0.0.1", port: ${port} });
    deaf.timeout = 100;
    let written = 0;
    await attempt(async () => { for (;; written++) await deaf.write(block); });
    const slow = await connect({ host: "127.0.0.1", port: ${port} });
    let waiting;
    for (let count = 0; count < 2 * written; count++) {
      waiting = setTimeout(() => console.log("waiting"), 20);
      await slow.write(block);
      clearTimeout(waiting);
    }
    await slow.end();
    console.log("wrote", 2 * written * block.length);`);
  await app.prints(/ETIMEDOUT \| Cannot write to .*waiting/s);
  const received = (await text(peers[1])).length;
  expect((await app.lines()).at(-1)).toBe(`wrote ${received}`);
});

test("TLS checks the certificate unless told not to", async () => {
  const serve = async (options) => (await listenOn(createTlsServer(options, echo))).port;
  const good = await serve(localhost);
  const client = issue("device", authority);
  const lines = await linesOf(`${imports}
    const ca = ${ca};
    const talk = (port, tls, timeout) => attempt(async () => {
      using socket = await connect({ host: "localhost", port, tls, timeout });
      await socket.write("hello\\n");
      return await socket.readLine();
    });
    await talk(${good}, true);
    await talk(${good}, { ca: ${JSON.stringify(issue("Another authority").cert)} });
    await talk(${await serve(issue("other.test", authority))}, { ca });
    await talk(${await serve(issue("localhost", authority, -1))}, { ca });
    await talk(${(await listenOn(createServer((socket) => socket.end("not TLS at all\n")))).port}, { ca });
    await talk(${(await listenOn(createServer())).port}, { ca }, 50);
    await talk(${good}, { ca: "ca.pem" });
    await talk(${good}, { ca, servername: "other.test" });
    await talk(${good}, { ca: [ca] });
    await talk(${good}, { rejectUnauthorized: false });
    await talk(${await serve({ ...localhost, ca: authority.cert, requestCert: true })},
      { ca, cert: ${JSON.stringify(client.cert)}, key: ${JSON.stringify(client.key)} });`);
  expect(lines).toEqual(
    matching(
      /ETLS \| Cannot connect to localhost:\d+: TLS failed \(unable to verify the first certificate/,
      /ETLS.*unable to verify/,
      /ETLS.*is not in the cert's altnames/,
      /ETLS.*certificate has expired/,
      /ETLS/,
      /ETIMEDOUT/,
      /^TypeError.*PEM/,
      /ETLS.*other.test/,
      /^hello$/,
      /^hello$/,
      /^hello$/,
    ),
  );
});

test("a server takes its clients in turn, and outlives a handler that throws", async () => {
  const app = new App(`${imports}
    let open = 0, most = 0;
    const server = await listen({ port: 0, maxConnections: 2 }, async (socket) => {
      most = Math.max(most, ++open);
      const line = await socket.readLine();
      await sleep(2);
      open--;
      if (line === "throw") throw new Error("as asked");
      if (line === "close") server.close();
      await socket.write(line + " " + most);
    });
    console.log(server.port);`);
  const port = Number(await app.prints(/\d+/));
  const ask = (line: string) => text(connect(port, "127.0.0.1").end(`${line}\n`));
  expect(await ask("throw")).toBe("");
  const answers = await Promise.all([..."abcdefgh"].map(ask));
  expect(answers.join()).toMatch(/^a [12],b [12],c [12],d [12],e [12],f [12],g [12],h [12]$/);
  await ask("close");
  expect((await app.ended).exitCode).toBe(0);
  expect(app.stderr).toMatch(/^The connection from 127.0.0.1 failed: Error: as asked/);
});

test("UDP sends and receives, and drops what is too large", async () => {
  const peer = createSocket("udp4").bind(0, "127.0.0.1");
  onTestFinished(() => void peer.close());
  await once(peer, "listening");
  peer.on("message", (bytes, { port }) => {
    peer.send(Buffer.alloc(1473), port, "127.0.0.1", () => peer.send(bytes.reverse(), port, "127.0.0.1"));
  });
  const { port } = peer.address();
  const lines = await linesOf(`${imports}
    using socket = await openUdp();
    await socket.send("abc", ${port}, "localhost");
    for await (const { data, address, port } of socket) {
      console.log(new TextDecoder().decode(data), address, port);
      break;
    }
    await attempt(() => socket.send(new Uint8Array(1473), ${port}, "127.0.0.1"));
    await attempt(() => openUdp({ port: socket.port }));
    socket.timeout = 10;
    await attempt(() => socket.receive());`);
  expect(lines).toEqual([`cba 127.0.0.1 ${port}`, ...matching(/EMSGSIZE/, /EADDRINUSE/, /ETIMEDOUT/)]);
});

test("a reload frees a module's sockets, and losing Wi-Fi breaks them", async () => {
  let open = 0;
  const { port } = await listenOn(createServer((socket) => socket.on("close", () => open--).resume() && open++));
  const own = await freePort();
  const version = (name: string) =>
    compile(`${imports} import { wifi } from "chipscript/wifi";
      await wifi.connected();
      await listen({ port: ${own} }, (socket) => socket.write("${name}"));
      const dial = () => connect({ host: "127.0.0.1", port: ${port} });
      const socket = await dial();
      console.log("${name}");
      await attempt(() => socket.read());
      await attempt(dial);`);
  const rig = await Rig.start();
  for (const name of "abcdefg") {
    await rig.device.deploy(version(name));
    await rig.prints(new RegExp(`^${name}\n`));
  }
  expect(await text(connect(own, "127.0.0.1"))).toBe("g");
  await eventually(() => open).toBe(1);
  rig.simulator.radio.setNetworks([]);
  await rig.prints(/^NetworkError \| ECONNRESET.*\nNetworkError \| ENETUNREACH/);
});

test.each([
  ["globalThis.fetch", "function"],
  ["(() => { const { Headers: found } = globalThis; return found; })()", "function"],
  ['(await import("./old.cjs")).default', "function"],
  ['(globalThis.fetch = () => "replaced", fetch())', "string"],
])("the globals are real properties of the global object: %s", async (expression, type) => {
  const bundle = compile({
    "main.ts": `console.log(typeof (${expression}));`,
    "old.cjs": "module.exports = global.URL;",
  });
  expect(await runBundle(bundle)).toEqual({ exitCode: 0, stdout: `${type}\n`, stderr: "" });
});

test("a program that names none of this carries none of it", () => {
  const carries = (code: string) => Buffer.from(compile(code)).includes("netConnect");
  expect([carries("const fetch = 1; console.log(fetch, new URL('a:b'));"), carries("fetch;")]).toEqual([false, true]);
});
